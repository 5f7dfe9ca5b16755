package homburg.tables;

import homburg.core.HomburgException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates as people and spreadsheets write them into ISO 8601: a year such as 1883, a month
 * such as 1918-04, a day such as 1957-09-06, or a day with a time.
 *
 * <p>Its methods keep nothing between calls, and may be called from any thread.
 */
public final class Dates {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(.+?)(?:T|,? +)([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(\\.[0-9]+)?)? ?(am|pm)?"
              + " ?(Z|[+-][0-9]{2}:[0-9]{2})?");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("([0-9]{4})(?:[-/.年] ?([0-9]{1,2})月?(?:[-/.月] ?([0-9]{1,2})[日.]?)?)?");
  private static final Pattern YEAR_AND_NUMBER = Pattern.compile("([0-9]{4})([/.])([0-9]{1,2})");
  private static final Pattern COMPACT = Pattern.compile("([12][0-9]{3})([0-9]{2})([0-9]{2})");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(?:([0-9]{1,2})([-/.]) ?)?([0-9]{1,2})[-/.] ?([0-9]{4}|[0-9]{2})");
  private static final Pattern DAY_AND_NAME =
      Pattern.compile(
          "(?:([0-9]{1,2})(?:st|nd|rd|th|er|\\.)?[- /]?(?:of |de )?)?(\\p{L}+)\\.?,?[- /]?(?:de"
              + " )?([0-9]{4}|[0-9]{2})");
  private static final Pattern NAME_AND_DAY =
      Pattern.compile("(\\p{L}+)\\.? ([0-9]{1,2})(?:st|nd|rd|th)?,? ([0-9]{4})");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(mon|tues?|wednes|wed|thurs?|thu|fri|satur|sat|sun)(day)?,? ");
  private static final Map<String, Integer> MONTHS = months();

  /**
   * One way to read a date.
   *
   * @param dayFirst whether this reading takes the day to come before the month, or null if the
   *     spelling leaves no choice
   */
  public record Reading(String iso, @Nullable Boolean dayFirst) {
    /** Whether the year had two digits, before which {@code iso} then has {@code ??}. */
    public boolean lacksCentury() {
      return iso.startsWith("??");
    }
  }

  private Dates() {}

  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>(Map.of("sept", 9));
    for (String language : List.of("en", "fr", "de", "es", "it", "pt", "nl", "da", "sv", "nb")) {
      for (Month month : Month.values()) {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
          months.putIfAbsent(
              month
                  .getDisplayName(style, Locale.forLanguageTag(language))
                  .toLowerCase(Locale.ROOT)
                  .replace(".", ""),
              month.getValue());
        }
      }
    }
    return months;
  }

  /**
   * Lists every date that a text may mean. There is none if it is no date, and there are two if day
   * and month could be either way round. With dots between them, the day is taken to come first.
   */
  public static List<Reading> readings(String typed) {
    return readings(typed, false);
  }

  private static List<Reading> readings(String typed, boolean monthFirstWithDots) {
    String text = typed.replaceAll("\\h+", " ");
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      return days(text, monthFirstWithDots);
    }
    int hour = Integer.parseInt(time.group(2));
    hour =
        time.group(6) == null ? hour : hour % 12 + (time.group(6).equalsIgnoreCase("pm") ? 12 : 0);
    String clock =
        String.format(
            Locale.ROOT,
            "T%02d:%s:%s%s%s",
            hour,
            time.group(3),
            Objects.requireNonNullElse(time.group(4), "00"),
            Objects.requireNonNullElse(time.group(5), "").replaceFirst("^\\.0+$", ""),
            Objects.requireNonNullElse(time.group(7), ""));
    // A spreadsheet adds midnight to plain dates.
    return !clock.matches("T([01][0-9]|2[0-3])(:[0-5][0-9]){2}.*")
        ? List.of()
        : days(time.group(1), monthFirstWithDots).stream()
            .filter(day -> day.iso().length() == 10)
            .map(
                day ->
                    new Reading(
                        day.iso() + (clock.equals("T00:00:00") ? "" : clock), day.dayFirst()))
            .toList();
  }

  /** 1911/12 may be two years, and 1998.10 a number. */
  private static boolean mayBeNoMonth(String text) {
    Matcher two = YEAR_AND_NUMBER.matcher(text);
    return two.matches()
        && (two.group(2).equals(".")
            || Integer.parseInt(two.group(3)) > Integer.parseInt(two.group(1)) % 100);
  }

  private static List<Reading> days(String typed, boolean monthFirstWithDots) {
    String text = WEEKDAY.matcher(typed.toLowerCase(Locale.ROOT)).replaceFirst("");
    if (mayBeNoMonth(text)) {
      return List.of();
    }
    // Databases write zeros for a day or a month that is not known.
    text = text.replaceFirst("^([0-9]{4}(?:-[0-9]{2})??)(-00)+$", "$1");
    for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
      Matcher date = pattern.matcher(text);
      if (date.matches()) {
        return reading(date.group(1), date.group(2), date.group(3), null).toList();
      }
    }
    Matcher date = YEAR_LAST.matcher(text);
    if (date.matches()) {
      if (date.group(1) == null) {
        return date.group(4).length() == 4 && !text.contains(".")
            ? reading(date.group(4), date.group(3), null, null).toList()
            : List.of();
      }
      if (Integer.parseInt(date.group(1)) == Integer.parseInt(date.group(3))) {
        return reading(date.group(4), date.group(3), date.group(1), null).toList();
      }
      List<Reading> both =
          Stream.concat(
                  reading(date.group(4), date.group(3), date.group(1), true),
                  reading(date.group(4), date.group(1), date.group(3), false))
              .toList();
      return both.size() == 2 && date.group(2).equals(".") && !monthFirstWithDots
          ? List.of(new Reading(both.get(0).iso(), null))
          : both;
    }
    date = DAY_AND_NAME.matcher(text);
    if (date.matches() && MONTHS.containsKey(date.group(2))) {
      return reading(date.group(3), String.valueOf(MONTHS.get(date.group(2))), date.group(1), null)
          .toList();
    }
    date = NAME_AND_DAY.matcher(text);
    return date.matches() && MONTHS.containsKey(date.group(1))
        ? reading(date.group(3), String.valueOf(MONTHS.get(date.group(1))), date.group(2), null)
            .toList()
        : List.of();
  }

  private static Stream<Reading> reading(
      String year, @Nullable String month, @Nullable String day, @Nullable Boolean dayFirst) {
    try {
      int number = Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0);
      String iso =
          month == null
              ? year
              : day == null
                  ? YearMonth.of(number, Integer.parseInt(month)).toString()
                  : LocalDate.of(number, Integer.parseInt(month), Integer.parseInt(day)).toString();
      return Stream.of(new Reading(year.length() == 2 ? "??" + iso.substring(2) : iso, dayFirst));
    } catch (DateTimeException e) {
      return Stream.empty();
    }
  }

  /**
   * Reads the one date that a text means.
   *
   * @param dayFirst whether the day comes before the month, or null if that is not known
   * @return the date in ISO 8601, or nothing if the text is no date
   * @throws HomburgException as INVALID if the year has only two digits, or if the text may mean
   *     two dates and {@code dayFirst} is null
   */
  public static Optional<String> read(String text, @Nullable Boolean dayFirst) {
    List<Reading> readings = readings(text, Boolean.FALSE.equals(dayFirst));
    List<Reading> fitting =
        readings.size() == 2 && dayFirst != null
            ? readings.stream().filter(reading -> dayFirst.equals(reading.dayFirst())).toList()
            : readings;
    if (fitting.stream().anyMatch(Reading::lacksCentury)) {
      throw HomburgException.invalid(
          "The date '" + text + "' has no century. Write the year with four digits.");
    }
    if (fitting.size() == 2) {
      throw HomburgException.invalid(
          "The date '%s' is ambiguous: it may be %s or %s. Write it so, or say which comes first with --dates dmy or --dates mdy."
              .formatted(text, fitting.get(0).iso(), fitting.get(1).iso()));
    }
    return fitting.stream().map(Reading::iso).findFirst();
  }

  /** The first day of the year, month or day that a result of {@link #read} stands for. */
  public static LocalDate first(String iso) {
    return LocalDate.parse(
        iso.length() >= 10 ? iso.substring(0, 10) : iso + "-01-01".substring(iso.length() - 4));
  }

  /** The last day of the year, month or day that a result of {@link #read} stands for. */
  public static LocalDate last(String iso) {
    return iso.length() >= 10
        ? first(iso)
        : first(iso).plusMonths(iso.length() == 4 ? 12 : 1).minusDays(1);
  }
}
