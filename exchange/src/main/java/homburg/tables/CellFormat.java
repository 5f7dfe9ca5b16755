package homburg.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The format of a cell of Excel. A number keeps the zeros that its format shows, and also the
 * digits that it hides. A date is a number of days that only its format marks as one.
 */
record CellFormat(int id, String pattern) {
  private static final Pattern NOT_CODE =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general)");

  /** A zero, or a text that a format such as {@code "MS "000\-00} puts among the digits. */
  private static final Pattern PIECE = Pattern.compile("0|\"([^\"]*)\"|\\\\(.)|([- ():+])");

  private static final Pattern DECIMALS = Pattern.compile("\\.(0+)");

  String show(BigDecimal number, boolean from1904) {
    String code =
        NOT_CODE.matcher(pattern.replace("[h]", "h")).replaceAll("").toLowerCase(Locale.ROOT);
    boolean isRegionalDate = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || id == 14;
    if (isRegionalDate || code.matches(".*[yd].*")) {
      return date(number, isRegionalDate ? code + "d" : code, from1904);
    }
    if (code.matches(".*[hs].*")) {
      long seconds = seconds(number);
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    return number(number, code.split(";", -1)[0]);
  }

  private String number(BigDecimal stored, String code) {
    boolean isPercentage = code.contains("%");
    BigDecimal number = withoutNoise(stored.movePointRight(isPercentage ? 2 : 0));
    if (number.scale() <= 0 && number.signum() >= 0 && isMask(code)) {
      return masked(number.toPlainString());
    }
    Matcher decimals = DECIMALS.matcher(code);
    int shown = decimals.find() && !code.contains("e") ? decimals.group(1).length() : 0;
    String plain = number.setScale(Math.max(shown, number.scale())).toPlainString();
    int missing =
        code.replaceFirst("[^0].*", "").length() - plain.replaceFirst("\\..*", "").length();
    return "0".repeat(number.signum() < 0 ? 0 : Math.max(0, missing))
        + plain
        + (isPercentage ? "%" : "");
  }

  /** Spreadsheets keep 15 digits, and what lies beyond them is noise of the binary form. */
  static BigDecimal withoutNoise(BigDecimal number) {
    return number.round(new MathContext(15)).stripTrailingZeros();
  }

  /** With one zero, any text is a unit and no part of the value. */
  private boolean isMask(String code) {
    return code.indexOf('0') != code.lastIndexOf('0')
        && PIECE.matcher(pattern).replaceAll("").isEmpty();
  }

  /** Fills the zeros from the right. The first of them takes all digits that are left. */
  private String masked(String digits) {
    List<MatchResult> pieces = PIECE.matcher(pattern).results().toList();
    int zeros = (int) pieces.stream().filter(piece -> piece.group().equals("0")).count();
    String padded = "0".repeat(Math.max(0, zeros - digits.length())) + digits;
    StringBuilder shown = new StringBuilder();
    int taken = 0;
    for (MatchResult piece : pieces) {
      if (piece.group().equals("0")) {
        int end = padded.length() - --zeros;
        shown.append(padded, taken, end);
        taken = end;
      } else {
        shown.append(piece.group().replaceAll("^[\"\\\\]|\"$", ""));
      }
    }
    return shown.toString();
  }

  private static long seconds(BigDecimal days) {
    return Math.round(days.doubleValue() * 86_400);
  }

  /** The format says how much of the date is meant. */
  private static String date(BigDecimal days, String code, boolean from1904) {
    // Excel counts a 29 February 1900 that never was.
    LocalDate origin =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, days.doubleValue() < 61 ? 31 : 30);
    LocalDateTime moment = origin.atStartOfDay().plusSeconds(seconds(days));
    if (code.matches(".*[hs].*") && !moment.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
    }
    String day = moment.toLocalDate().toString();
    if (code.contains("d")) {
      return day;
    }
    return day.substring(0, code.contains("m") ? 7 : 4);
  }
}
