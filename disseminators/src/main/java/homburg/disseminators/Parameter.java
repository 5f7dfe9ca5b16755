package homburg.disseminators;

import homburg.core.HomburgException;
import java.util.List;

/** A query parameter of a disseminator. */
public sealed interface Parameter {
  String name();

  String description();

  /** What a missing parameter stands for. */
  String standard();

  /** The value in its one spelling, or a refusal that says what is allowed. */
  String check(String value);

  /** A whole number. 2147483647, or anything larger, means "no bound". */
  record Count(String name, String description, int least, int unlessGiven) implements Parameter {
    /** A bound that is not there unless it is given. */
    public static Count bound(String name, String description) {
      return new Count(name, description, 1, Integer.MAX_VALUE);
    }

    /** An offset from 0. */
    public static Count start(String description) {
      return new Count("start", description, 0, 0);
    }

    @Override
    public String standard() {
      return Integer.toString(unlessGiven);
    }

    @Override
    public String check(String value) {
      if (!value.matches("[0-9]{1,18}") || Long.parseLong(value) < least) {
        throw HomburgException.invalid(
            "%s must be a whole number of at least %d, not '%s'.".formatted(name, least, value));
      }
      return Long.toString(Math.min(Integer.MAX_VALUE, Long.parseLong(value)));
    }
  }

  /** One of a few words, the first of which is the standard. */
  record Choice(String name, String description, List<String> choices) implements Parameter {
    @Override
    public String standard() {
      return choices.get(0);
    }

    @Override
    public String check(String value) {
      return choices.stream()
          .filter(value::equalsIgnoreCase)
          .findFirst()
          .orElseThrow(
              () ->
                  HomburgException.invalid(
                      "%s must be %s, not '%s'."
                          .formatted(name, String.join(" or ", choices), value)));
    }
  }

  /** Any text, which is empty unless it is given. */
  record Text(String name, String description) implements Parameter {
    @Override
    public String standard() {
      return "";
    }

    @Override
    public String check(String value) {
      return value;
    }
  }
}
