package homburg.disseminators;

import homburg.core.HomburgException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A checked value for each parameter of a disseminator. */
public record Arguments(Map<String, String> values) {
  /** Checks what a caller gave, and fills in the rest. */
  public static Arguments of(Disseminator disseminator, Map<String, String> given) {
    Map<String, String> values = new TreeMap<>();
    for (Parameter parameter : disseminator.parameters()) {
      String value = given.getOrDefault(parameter.name(), "");
      values.put(parameter.name(), value.isEmpty() ? parameter.standard() : parameter.check(value));
    }
    for (String name : given.keySet()) {
      if (!values.containsKey(name)) {
        throw HomburgException.invalid(
            "%s has no parameter '%s'. It takes %s."
                .formatted(
                    disseminator.name(),
                    name,
                    values.isEmpty() ? "none" : String.join(", ", values.keySet())));
      }
    }
    return new Arguments(Collections.unmodifiableMap(values));
  }

  public String text(Parameter parameter) {
    return values.getOrDefault(parameter.name(), parameter.standard());
  }

  public int number(Parameter.Count parameter) {
    return Integer.parseInt(text(parameter));
  }
}
