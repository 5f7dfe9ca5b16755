package homburg.imports;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;

/**
 * All that is wrong with an input. Every error is kept; a warning that recurs is counted where it
 * first came.
 */
public final class Problems {
  private final Set<Problem> errors = new LinkedHashSet<>();
  private final Map<String, Problem> warnings = new LinkedHashMap<>();

  /**
   * One thing that is wrong.
   *
   * @param times how often it came
   */
  public record Problem(String file, int row, String column, String message, int times) {
    /** As one line. */
    public String sentence() {
      return new Place(file, row, column)
          + ": "
          + message
          + (times > 1 ? " (and " + (times - 1) + " more like it)" : "");
    }
  }

  private static Problem at(Place place, String message) {
    return new Problem(place.file(), place.row(), place.column(), message, 1);
  }

  public void error(Place place, String message) {
    errors.add(at(place, message));
  }

  public void warning(Place place, String message) {
    warnings.merge(
        message,
        at(place, message),
        (first, again) ->
            new Problem(first.file(), first.row(), first.column(), message, first.times() + 1));
  }

  /**
   * Runs one step of the reading, and notes its refusal as an error so that the reading can go on.
   */
  public <T> Optional<T> attempt(Place place, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (HomburgException e) {
      if (!List.of(
              Reason.INVALID,
              Reason.TOO_LARGE,
              Reason.UNPROCESSABLE,
              Reason.CONFLICT,
              Reason.GONE,
              Reason.NOT_FOUND)
          .contains(e.reason())) {
        throw e;
      }
      error(place, e.getMessage());
      return Optional.empty();
    }
  }

  /** Like {@link #attempt}, for a step that gives nothing. Says whether it went through. */
  public boolean passes(Place place, IORunnable step) {
    return attempt(
            place,
            () -> {
              Uncheck.run(step);
              return true;
            })
        .isPresent();
  }

  /** By file and row. */
  public List<Problem> errors() {
    return errors.stream()
        .sorted(Comparator.comparing(Problem::file, Names.NATURAL).thenComparing(Problem::row))
        .toList();
  }

  public boolean hasErrors() {
    return !errors.isEmpty();
  }

  public List<Problem> warnings() {
    return List.copyOf(warnings.values());
  }
}
