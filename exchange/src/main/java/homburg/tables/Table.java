package homburg.tables;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limits;
import homburg.identification.TextEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A delimited text file in any encoding, or an .xlsx. It is read anew each time, row by row. */
public final class Table {
  private static final int ROWS_TO_LOOK_AT = 30;
  private static final String DELIMITERS = ",;\t|";

  private final Path file;
  private final Limits limits;
  private final @Nullable Charset encoding;
  private final boolean workbook;
  private char delimiter = ',';

  /**
   * Opens a table, under whichever delimiter gives one of its first rows the best score.
   *
   * @param encoding that of text which is not Unicode; null to tell it from the bytes
   */
  public Table(Path file, @Nullable Charset encoding, Limits limits, ToIntFunction<Row> score)
      throws IOException {
    this.file = file;
    this.limits = limits;
    this.encoding = encoding;
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      if (start.equals("\u00D0\u00CF\u0011\u00E0")) {
        throw HomburgException.invalid(
            "This is an old .xls, or a workbook with a password. Save it as .xlsx or CSV.");
      }
      workbook = start.equals("PK\3\4");
    }
    char best = ',';
    int bestScore = 0;
    for (int i = 0; i < DELIMITERS.length() && !workbook; i++) {
      delimiter = DELIMITERS.charAt(i);
      int reached = firstRows().stream().mapToInt(score).max().orElse(0);
      best = reached > bestScore ? delimiter : best;
      bestScore = Math.max(reached, bestScore);
    }
    delimiter = best;
  }

  /** The first rows that are not empty, as far as they can be read. */
  public List<Row> firstRows() throws IOException {
    List<Row> rows = new ArrayList<>();
    try {
      read(row -> rows.add(row) && rows.size() < ROWS_TO_LOOK_AT);
    } catch (HomburgException e) {
      if (workbook) {
        throw e;
      }
    }
    return rows;
  }

  /**
   * Hands over each row that is not empty.
   *
   * @throws HomburgException naming the row at which the file is broken
   */
  public void forEach(Consumer<Row> reader) throws IOException {
    read(
        row -> {
          reader.accept(row);
          return true;
        });
  }

  /**
   * Like {@link #forEach}, for the rows below a header, but for a repeat of it, as joined tables
   * have.
   */
  public void forEachBelow(Row header, Consumer<Row> reader) throws IOException {
    forEach(
        row -> {
          if (row.number() > header.number() && !row.cells().equals(header.cells())) {
            reader.accept(row);
          }
        });
  }

  /** The name of the encoding, if it had to be told from the statistics of the bytes. */
  public Optional<String> guessedEncoding() throws IOException {
    return workbook || encoding != null
        ? Optional.empty()
        : Optional.of(TextEncoding.of(file).name()).filter(name -> !name.startsWith("UTF"));
  }

  private void read(Predicate<Row> wantsMore) throws IOException {
    Predicate<Row> reader = row -> row.isEmpty() || wantsMore.test(row);
    if (workbook) {
      Workbook.read(file, limits, reader);
      return;
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    int number = 0;
    try (Reader text =
            encoding == null
                ? TextEncoding.open(file)
                : new InputStreamReader(Files.newInputStream(file), encoding);
        CSVParser parser = format.parse(text)) {
      Iterator<CSVRecord> records = parser.iterator();
      while (hasNext(records, number + 1)) {
        if (!reader.test(new Row(++number, records.next().toList()))) {
          return;
        }
      }
    }
  }

  private static boolean hasNext(Iterator<CSVRecord> records, int number) {
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      throw new HomburgException(
          Reason.INVALID,
          "Row "
              + number
              + " opens a quote that is never closed. Write a quote inside a cell twice.",
          e);
    }
  }
}
