package homburg.pages;

import homburg.annotations.Internal;
import homburg.ontologies.ColumnTerms;
import homburg.ontologies.Prefixes;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Writes numbers, times and names for people to read, in British English. Thread-safe. */
public final class DisplayFormat {
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("d MMMM uuuu, HH:mm 'UTC'", Locale.UK).withZone(ZoneOffset.UTC);
  private static final List<String> UNITS = List.of("kB", "MB", "GB", "TB");

  private DisplayFormat() {}

  /** Returns a time in the form "3 May 2001, 14:05 UTC". */
  public static String moment(Instant instant) {
    return MOMENT.format(instant);
  }

  /** Like {@link #moment(Instant)}, for a time in ISO 8601. */
  @Internal
  public static String moment(String instant) {
    return moment(Instant.parse(instant));
  }

  /** Returns a number with commas between its thousands. */
  public static String number(long number) {
    return String.format(Locale.UK, "%,d", number);
  }

  /** Returns a text such as "1 item" or "2,000 items". The plural is always made with an s. */
  public static String count(long number, String thing) {
    return number(number) + " " + thing + (number == 1 ? "" : "s");
  }

  /** Returns a playing time such as 3:07 or 1:03:07, to the nearest second. */
  public static String length(double seconds) {
    Duration length = Duration.ofSeconds(Math.round(seconds));
    return String.format(
            Locale.ROOT,
            "%d:%02d:%02d",
            length.toHours(),
            length.toMinutesPart(),
            length.toSecondsPart())
        .replaceFirst("^0:0?", "");
  }

  /** Returns a size such as "12 bytes" or "1.5 MB", in powers of 1,000. */
  public static String bytes(long size) {
    int power = Math.min(UNITS.size(), (Long.toString(size).length() - 1) / 3);
    return power == 0
        ? count(size, "byte")
        : String.format(Locale.UK, "%.1f %s", size / Math.pow(1000, power), UNITS.get(power - 1));
  }

  /**
   * Turns a name such as sampleRate, hasTIFFFile or start_date into words with a capital. A leading
   * "has" or "is" is dropped.
   */
  public static String words(String name) {
    String spaced =
        Stream.of(
                name.replaceFirst("^(has|is)(?=\\p{Lu})", "")
                    .split("[_\\s-]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=[\\p{Lu}0-9])(?=\\p{Lu}\\p{Ll})"))
            .map(word -> word.matches("\\p{Lu}\\p{Ll}*") ? word.toLowerCase(Locale.ROOT) : word)
            .collect(Collectors.joining(" "))
            .strip();
    return spaced.isEmpty()
        ? name
        : spaced.substring(0, 1).toUpperCase(Locale.ROOT) + spaced.substring(1);
  }

  /** Names a property that no model names: by its column's heading, or else by its own name. */
  @Internal
  public static String label(Node property) {
    return ColumnTerms.heading(property).orElseGet(() -> words(Prefixes.localName(property)));
  }

  /**
   * Cuts a text to at most so many code points, of which the last is an ellipsis if there were
   * more.
   */
  public static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)).stripTrailing() + "…";
  }
}
