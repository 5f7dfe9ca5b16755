package homburg.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Learns from the cells of one column how its dates and numbers are written. Show it every cell
 * before reading any, so that 23/04/1918 decides what 03/04/1918 means. It is not thread-safe.
 */
public final class ColumnFormat {
  private final Set<Boolean> dayFirst = new HashSet<>();
  private final Set<Boolean> comma = new HashSet<>();

  /** Takes one value of the column into account. */
  public void see(String value) {
    List<Dates.Reading> dates = Dates.readings(value);
    if (dates.size() == 1 && dates.get(0).dayFirst() != null) {
      dayFirst.add(dates.get(0).dayFirst());
    }
    boolean byPoint = Numbers.reading(value, false).isPresent();
    boolean byComma = Numbers.reading(value, true).isPresent();
    if (byPoint != byComma) {
      comma.add(byComma);
    }
  }

  /**
   * Whether the day comes before the month, for {@link Dates#read}.
   *
   * @param stated what the user has said, which counts before what the column shows, or null
   * @return null if nothing is stated, and the column shows neither order or both
   */
  public @Nullable Boolean dayFirst(@Nullable Boolean stated) {
    return stated != null ? stated : only(dayFirst);
  }

  /**
   * Whether the decimal mark is a comma, for {@link Numbers#read}.
   *
   * @return null if the column shows neither mark or both
   */
  public @Nullable Boolean comma() {
    return only(comma);
  }

  private static @Nullable Boolean only(Set<Boolean> seen) {
    return seen.size() == 1 ? seen.iterator().next() : null;
  }
}
