package homburg.tables;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;

/** Cells that no spreadsheet runs as a formula, and that may hold several values. */
public final class Cells {
  private static final Pattern LIKE_A_FORMULA =
      Pattern.compile("(?s)'*[\\s\\h]*[=+@\\-＝＋＠－].*|'*[\\t\\r].*");
  private static final Pattern NUMBER = Pattern.compile("[+-][0-9]+(\\.[0-9]+)?");

  private Cells() {}

  /** A cell, behind an apostrophe if it needs one. */
  public static String inert(String cell) {
    return LIKE_A_FORMULA.matcher(cell).matches() && !NUMBER.matcher(cell).matches()
        ? "'" + cell
        : cell;
  }

  /** Starts a CSV, with the byte-order mark without which Excel does not read UTF-8. */
  public static CSVPrinter printer(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write('\uFEFF');
    // A spreadsheet that splits at semicolons must not find a formula after one.
    return CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get().print(text);
  }

  public static String join(List<String> values) {
    return inert(
        values.stream().map(value -> value.replace("|", "\\|")).collect(Collectors.joining(" | ")));
  }

  /** The values that {@link #join} joined, or that someone typed with {@code |} between them. */
  public static List<String> split(String cell) {
    String plain =
        cell.startsWith("'") && LIKE_A_FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    return Arrays.stream(plain.split("(?<!\\\\)\\|"))
        .map(value -> Row.clean(value).replace("\\|", "|"))
        .filter(value -> !value.isEmpty())
        .toList();
  }
}
