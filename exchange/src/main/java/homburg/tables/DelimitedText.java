package homburg.tables;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.function.IOSupplier;

/**
 * The rows of CSV, or of a text with another delimiter.
 *
 * @param quotes whether a quotation mark at the start of a cell encloses it
 */
record DelimitedText(IOSupplier<Reader> text, char delimiter, boolean quotes) {
  /** Reads rows for as long as they are wanted. */
  void read(Predicate<Row> wantsMore) throws IOException {
    read(wantsMore, true);
  }

  private void read(Predicate<Row> wantsMore, boolean allowsTextAfterQuotes) throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setQuote(quotes ? Character.valueOf('"') : null)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(allowsTextAfterQuotes)
            .get();
    int number = 0;
    try (Reader in = afterByteOrderMarks(text.get());
        CSVParser parser = format.parse(in)) {
      Iterator<CSVRecord> records = parser.iterator();
      while (hasNext(records, number + 1)) {
        if (!wantsMore.test(new Row(++number, records.next().toList()))) {
          return;
        }
      }
    }
  }

  private static Reader afterByteOrderMarks(Reader text) throws IOException {
    BufferedReader buffered = new BufferedReader(text);
    do {
      buffered.mark(1);
    } while (buffered.read() == '\uFEFF');
    buffered.reset();
    return buffered;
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

  /**
   * CONTENTdm and many databases write tabs between cells and never put quotes around one. Such a
   * text is known by quotes that cannot enclose cells, and by lines that all have as many tabs.
   */
  DelimitedText withoutQuotesIfPlain() throws IOException {
    if (delimiter != '\t' || isProperlyQuoted()) {
      return this;
    }
    DelimitedText plain = new DelimitedText(text, delimiter, false);
    Set<Integer> widths = new HashSet<>();
    plain.read(
        row -> {
          if (!row.isEmpty()) {
            widths.add(row.cells().size());
          }
          return widths.size() < 2;
        });
    return widths.size() == 1 ? plain : this;
  }

  private boolean isProperlyQuoted() throws IOException {
    try {
      read(row -> true, false);
      return true;
    } catch (HomburgException e) {
      return false;
    }
  }
}
