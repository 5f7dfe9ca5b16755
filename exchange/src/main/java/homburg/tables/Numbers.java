package homburg.tables;

import homburg.annotations.Internal;
import homburg.bounds.LengthLimits;
import homburg.core.HomburgException;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people and spreadsheets write them, with a decimal point or comma and with their
 * digits in groups.
 *
 * <p>Its methods keep nothing between calls, and may be called from any thread.
 */
public final class Numbers {
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[+-]?([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+)?(\\.[0-9]+)?([eE][+-]?[0-9]{1,2})?");
  private static final Pattern WITH_COMMA =
      Pattern.compile(
          "[+-]?([0-9]+|[1-9][0-9]{0,2}(\\.[0-9]{3})+)?(,[0-9]+)?([eE][+-]?[0-9]{1,2})?");

  private Numbers() {}

  /** Reads a number whose decimal mark is known to be a comma, or else a point. */
  @Internal
  public static Optional<BigDecimal> reading(String typed, boolean comma) {
    if (typed.length() > LengthLimits.NUMBER) {
      return Optional.empty();
    }
    String text =
        narrow(typed)
            .replace('\u2212', '-')
            .replaceAll("(?<=[0-9])[\\h'’](?=[0-9]{3}(?![0-9]))", "");
    return (comma ? WITH_COMMA : WITH_POINT).matcher(text).matches()
            && text.matches("[^eE]*[0-9].*")
        ? Optional.of(
            new BigDecimal(comma ? text.replace(".", "").replace(',', '.') : text.replace(",", "")))
        : Optional.empty();
  }

  /** East Asian keyboards type the digits and signs of ASCII in full width. */
  private static String narrow(String typed) {
    char[] text = typed.toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] >= '＋' && text[i] <= '９') {
        text[i] = (char) (text[i] - '０' + '0');
      }
    }
    return new String(text);
  }

  /**
   * Reads the one number that a text means. A lone point is a decimal point unless the mark is
   * known to be a comma.
   *
   * @param comma whether the decimal mark is a comma, or null if that is not known
   * @return nothing if the text is no number
   * @throws HomburgException as INVALID if {@code comma} is null and a comma may be either mark, as
   *     in 1,234
   */
  public static Optional<BigDecimal> read(String text, @Nullable Boolean comma) {
    Optional<BigDecimal> byPoint = reading(text, false);
    Optional<BigDecimal> byComma = reading(text, true);
    if (comma == null && text.contains(",") && byPoint.isPresent() && byComma.isPresent()) {
      throw HomburgException.invalid(
          "The number '%s' is ambiguous: it may be %s or %s. Write it so."
              .formatted(text, byComma.get().toPlainString(), byPoint.get().toPlainString()));
    }
    return Boolean.TRUE.equals(comma) ? byComma.or(() -> byPoint) : byPoint.or(() -> byComma);
  }
}
