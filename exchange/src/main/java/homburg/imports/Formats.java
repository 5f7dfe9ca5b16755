package homburg.imports;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;

/** Finds the formats of imports and exports among the plug-ins. */
public final class Formats {
  private Formats() {}

  /** Throws NOT_FOUND, with the names that there are. */
  public static <T> T named(Class<T> kind, Function<T, String> nameOf, String name) {
    Map<String, T> formats = byName(kind, nameOf);
    return Optional.ofNullable(formats.get(name))
        .orElseThrow(
            () ->
                new HomburgException(
                    Reason.NOT_FOUND,
                    "There is no such format as '"
                        + name
                        + "'. Use "
                        + String.join(", ", formats.keySet())
                        + "."));
  }

  static <T> Map<String, T> byName(Class<T> kind, Function<T, String> nameOf) {
    Map<String, T> formats = new TreeMap<>();
    ServiceLoader.load(kind).forEach(format -> formats.putIfAbsent(nameOf.apply(format), format));
    return formats;
  }
}
