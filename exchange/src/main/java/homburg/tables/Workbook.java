package homburg.tables;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * The first visible sheet of an .xlsx, with each cell as the text that it would have in a clean
 * CSV.
 */
final class Workbook {
  private static final Pattern NOT_CODE =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|(?i:general)");

  /** How a workbook writes what XML cannot hold, such as the carriage return of pasted text. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private Workbook() {}

  static void read(Path file, Limits limits, Predicate<Row> wantsMore) {
    try {
      checkSize(file, limits);
      try (ReadableWorkbook workbook =
              new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false));
          var rows = firstSheet(workbook).openStream()) {
        var each = rows.iterator();
        for (boolean more = true; more && each.hasNext(); ) {
          var row = each.next();
          more =
              wantsMore.test(
                  new Row(
                      row.getRowNum(),
                      row.stream()
                          .map(cell -> cell == null ? "" : text(cell, workbook.isDate1904()))
                          .toList()));
        }
      }
    } catch (IOException | ExcelReaderException | NoSuchElementException e) {
      throw new HomburgException(
          Reason.INVALID,
          "This cannot be read as an .xlsx workbook. Save it again as .xlsx or CSV.",
          e);
    }
  }

  private static Sheet firstSheet(ReadableWorkbook workbook) {
    return workbook
        .getSheets()
        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
        .findFirst()
        .orElseThrow();
  }

  /** By unpacking, because an entry may lie about its size. */
  private static void checkSize(Path file, Limits limits) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      long size = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          size += IOUtils.skip(in, limits.get(Limit.EXPANDED_BYTES) - size + 1);
        }
        limits.check(Limit.EXPANDED_BYTES, size, "What the workbook unpacks to");
      }
    }
  }

  private static String text(Cell cell, boolean from1904) {
    if (cell.getValue() instanceof BigDecimal number) {
      return number(
          number,
          Objects.requireNonNullElse(cell.getDataFormatId(), 0),
          Objects.requireNonNullElse(cell.getDataFormatString(), ""),
          from1904);
    }
    return cell.getType() == CellType.ERROR
        ? String.valueOf(cell.getRawValue())
        : ESCAPE
            .matcher(cell.getText())
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  /**
   * A date is a number of days that only its format marks as one, and the format says how much of
   * it is meant.
   */
  private static String number(BigDecimal number, int formatId, String format, boolean from1904) {
    String code =
        NOT_CODE.matcher(format.replace("[h]", "h")).replaceAll("").toLowerCase(Locale.ROOT);
    boolean regional =
        (formatId >= 27 && formatId <= 36) || (formatId >= 50 && formatId <= 58) || formatId == 14;
    boolean hasTime = code.matches(".*[hs].*");
    if (!regional && !hasTime && !code.matches(".*[yd].*")) {
      // Spreadsheets keep 15 digits, and what lies beyond them is noise of the binary form.
      String plain = number.round(new MathContext(15)).stripTrailingZeros().toPlainString();
      return code.matches("0+") && plain.matches("[0-9]+")
          ? "0".repeat(Math.max(0, code.length() - plain.length())) + plain
          : plain;
    }
    long seconds = Math.round(number.doubleValue() * 86_400);
    if (!regional && !code.matches(".*[yd].*")) {
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    // Excel counts a 29 February 1900 that never was.
    LocalDate origin =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, number.doubleValue() < 61 ? 31 : 30);
    LocalDateTime moment = origin.atStartOfDay().plusSeconds(seconds);
    if (hasTime && !moment.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
    }
    return moment
        .toLocalDate()
        .toString()
        .substring(0, regional || code.contains("d") ? 10 : code.contains("m") ? 7 : 4);
  }
}
