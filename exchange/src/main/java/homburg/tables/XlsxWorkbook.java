package homburg.tables;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** A workbook of Excel. */
record XlsxWorkbook(Path file) implements Workbook {
  /** How a workbook writes what XML cannot hold, such as the carriage return of pasted text. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  @Override
  public List<Sheet> sheets() {
    try (ReadableWorkbook workbook = open()) {
      List<Sheet> sheets = new ArrayList<>();
      for (var each : workbook.getSheets().toList()) {
        boolean isVisible = each.getVisibility() == SheetVisibility.VISIBLE;
        if (!read(workbook, each.getIndex(), Row::isEmpty)) {
          sheets.add(new Sheet(each.getIndex(), each.getName(), isVisible));
        }
      }
      return sheets;
    } catch (IOException | ExcelReaderException | NoSuchElementException e) {
      throw Workbook.unreadable(e);
    }
  }

  @Override
  public void read(Sheet sheet, Predicate<Row> wantsMore) {
    try (ReadableWorkbook workbook = open()) {
      read(workbook, sheet.index(), wantsMore);
    } catch (IOException | ExcelReaderException | NoSuchElementException e) {
      throw Workbook.unreadable(e);
    }
  }

  private ReadableWorkbook open() throws IOException {
    return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false));
  }

  /** Returns whether all rows were wanted. */
  private static boolean read(ReadableWorkbook workbook, int sheet, Predicate<Row> wantsMore)
      throws IOException {
    try (var rows = workbook.getSheet(sheet).orElseThrow().openStream()) {
      for (var each = rows.iterator(); each.hasNext(); ) {
        var row = each.next();
        List<String> cells =
            row.stream()
                .map(cell -> cell == null ? "" : text(cell, workbook.isDate1904()))
                .toList();
        if (!wantsMore.test(new Row(row.getRowNum(), cells))) {
          return false;
        }
      }
      return true;
    }
  }

  private static String text(Cell cell, boolean from1904) {
    if (cell.getValue() instanceof BigDecimal number) {
      return new CellFormat(
              Objects.requireNonNullElse(cell.getDataFormatId(), 0),
              Objects.requireNonNullElse(cell.getDataFormatString(), ""))
          .show(number, from1904);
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
}
