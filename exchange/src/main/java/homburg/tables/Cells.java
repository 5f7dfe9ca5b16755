package homburg.tables;

import homburg.annotations.Internal;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;

/**
 * Writes and reads the cells of a CSV file so that one cell may hold several values, and no
 * spreadsheet runs one as a formula.
 *
 * <p>Its methods keep nothing between calls, and may be called from any thread.
 */
public final class Cells {
  private static final Pattern LIKE_A_FORMULA =
      Pattern.compile("(?s)'*[\\s\\h]*[=+@\\-＝＋＠－].*|'*[\\t\\r].*");
  private static final Pattern NUMBER = Pattern.compile("[+-][0-9]+(\\.[0-9]+)?");

  private Cells() {}

  /** Puts an apostrophe before a cell that a spreadsheet would take for a formula. */
  @Internal
  public static String inert(String cell) {
    return LIKE_A_FORMULA.matcher(cell).matches() && !NUMBER.matcher(cell).matches()
        ? "'" + cell
        : cell;
  }

  /**
   * Starts a CSV file in UTF-8, with the byte-order mark that Excel needs and with every cell in
   * quotes. The caller must flush it, and should make each cell with {@link #join}.
   */
  public static CSVPrinter printer(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write('\uFEFF');
    // A spreadsheet that splits at semicolons must not find a formula after one.
    return CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get().print(text);
  }

  /**
   * Joins values into one cell with {@code |} between them, behind an apostrophe if a spreadsheet
   * would take the cell for a formula.
   */
  public static String join(List<String> values) {
    return inert(
        values.stream().map(value -> value.replace("|", "\\|")).collect(Collectors.joining(" | ")));
  }

  /**
   * Splits a cell that {@link #join} made, or that someone typed with {@code |} between its values.
   * The values are {@link Row#clean cleaned}, and empty ones are dropped.
   */
  public static List<String> split(String cell) {
    return split(cell, "|");
  }

  /**
   * Splits a cell at other separators, which a backslash before them turns into plain text.
   *
   * @param separators any one of these characters; or, if they are all the same, all in a row
   */
  @Internal
  public static List<String> split(String cell, String separators) {
    String plain =
        cell.startsWith("'") && LIKE_A_FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    boolean isRun = separators.length() > 1 && separators.chars().distinct().count() == 1;
    List<String> values = new ArrayList<>();
    StringBuilder value = new StringBuilder();
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c == '\\' && i + 1 < plain.length() && separators.indexOf(plain.charAt(i + 1)) >= 0) {
        value.append(plain.charAt(++i));
      } else if (isRun ? plain.startsWith(separators, i) : separators.indexOf(c) >= 0) {
        values.add(Row.clean(value.toString()));
        value.setLength(0);
        i += isRun ? separators.length() - 1 : 0;
      } else {
        value.append(c);
      }
    }
    values.add(Row.clean(value.toString()));
    values.removeIf(String::isEmpty);
    return List.copyOf(values);
  }
}
