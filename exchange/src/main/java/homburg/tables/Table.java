package homburg.tables;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.Limits;
import homburg.identification.TextEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A table in a delimited text file of any encoding, or in a sheet of an .xlsx or .ods workbook.
 * Each call reads the file anew, row by row, so there is nothing to close.
 *
 * <p>It does not change once it is made, so threads may share it.
 */
public final class Table {
  private static final int ROWS_TO_LOOK_AT = 30;
  private static final String DELIMITERS = ",;\t|";

  private final Content content;

  /**
   * @param rows reads rows for as long as they are wanted
   * @param charset that of a text file
   * @param notes what its reader should be told
   */
  private record Content(
      IOConsumer<Predicate<Row>> rows,
      @Nullable Path file,
      @Nullable Charset charset,
      List<String> notes) {}

  /**
   * Opens a table. Of a workbook it takes the first visible sheet that is not empty. The delimiter
   * of a text file is whichever of comma, semicolon, tab and bar gives one of its first rows the
   * best score.
   *
   * @param encoding the encoding of a text file, or null to tell it from the bytes
   * @param score says how much a row looks like the header, such as by counting known headings
   * @throws HomburgException as INVALID if the file is an old .xls or has a password
   */
  public Table(Path file, @Nullable Charset encoding, Limits limits, ToIntFunction<Row> score)
      throws IOException {
    this(open(file, encoding, null, limits, rows -> rows.stream().mapToInt(score).max().orElse(0)));
  }

  private Table(Content content) {
    this.content = content;
  }

  /**
   * Like the constructor, with a choice of sheet and a score for the first rows as a whole.
   *
   * @param sheet its name, or its number among those that are not empty
   */
  @Internal
  public static Table of(
      Path file,
      @Nullable Charset encoding,
      @Nullable String sheet,
      Limits limits,
      ToIntFunction<List<Row>> score)
      throws IOException {
    return new Table(open(file, encoding, sheet, limits, score));
  }

  /** A table that is in memory. */
  @Internal
  public static Table ofText(String text, ToIntFunction<List<Row>> score) throws IOException {
    DelimitedText rows = delimited(() -> new StringReader(text), score);
    return new Table(new Content(rows::read, null, null, List.of()));
  }

  /**
   * A text file whose form is stated.
   *
   * @param quotes whether a quotation mark at the start of a cell encloses it
   */
  public static Table delimited(Path file, Charset encoding, char delimiter, boolean quotes) {
    DelimitedText rows = new DelimitedText(() -> reader(file, encoding), delimiter, quotes);
    return new Table(new Content(rows::read, file, encoding, List.of()));
  }

  private static Content open(
      Path file,
      @Nullable Charset encoding,
      @Nullable String sheet,
      Limits limits,
      ToIntFunction<List<Row>> score)
      throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    }
    if (start.equals("\u00D0\u00CF\u0011\u00E0")) {
      throw HomburgException.invalid(
          "This is an old .xls, or a workbook with a password. Save it as .xlsx or CSV.");
    }
    if (start.equals("PK\3\4")) {
      return sheet(Workbook.open(file, limits), sheet);
    }
    if (sheet != null) {
      throw HomburgException.invalid("This is no workbook, and has no sheets. Leave --sheet out.");
    }
    Charset charset = encoding == null ? TextEncoding.of(file) : encoding;
    List<String> notes = new ArrayList<>();
    if (encoding == null && !charset.name().startsWith("UTF")) {
      notes.add(
          "The table is not Unicode, and is read as "
              + charset.name()
              + ". If its letters come out wrong, give --encoding.");
    }
    return new Content(delimited(() -> reader(file, charset), score)::read, file, charset, notes);
  }

  private static Reader reader(Path file, Charset charset) throws IOException {
    return new InputStreamReader(Files.newInputStream(file), charset);
  }

  private static DelimitedText delimited(IOSupplier<Reader> text, ToIntFunction<List<Row>> score)
      throws IOException {
    DelimitedText best = new DelimitedText(text, ',', true);
    int bestScore = 0;
    for (int i = 0; i < DELIMITERS.length(); i++) {
      DelimitedText tried = new DelimitedText(text, DELIMITERS.charAt(i), true);
      int reached = score.applyAsInt(firstRows(tried::read));
      best = reached > bestScore ? tried : best;
      bestScore = Math.max(reached, bestScore);
    }
    return best.withoutQuotesIfPlain();
  }

  private static Content sheet(Workbook workbook, @Nullable String wanted) {
    List<Workbook.Sheet> sheets = workbook.sheets();
    Optional<Workbook.Sheet> chosen =
        wanted == null
            ? sheets.stream().filter(Workbook.Sheet::isVisible).findFirst()
            : named(sheets, wanted);
    if (chosen.isEmpty()) {
      throw HomburgException.invalid(
          sheets.isEmpty()
              ? "The workbook is empty."
              : "Choose one of its sheets with --sheet: " + names(sheets.stream()) + ".");
    }
    Workbook.Sheet sheet = chosen.get();
    List<String> notes = new ArrayList<>();
    if (wanted == null && sheets.size() > 1) {
      notes.add(
          "Only the sheet '%s' is read, and not %s. Choose another with --sheet."
              .formatted(
                  sheet.name(), names(sheets.stream().filter(other -> !other.equals(sheet)))));
    }
    return new Content(wantsMore -> workbook.read(sheet, wantsMore), null, null, notes);
  }

  private static Optional<Workbook.Sheet> named(List<Workbook.Sheet> sheets, String name) {
    return sheets.stream()
        .filter(sheet -> sheet.name().strip().equalsIgnoreCase(name.strip()))
        .findFirst()
        .or(
            () ->
                name.matches("[1-9][0-9]{0,3}")
                    ? sheets.stream().skip(Integer.parseInt(name) - 1L).findFirst()
                    : Optional.empty());
  }

  private static String names(Stream<Workbook.Sheet> sheets) {
    return sheets.map(sheet -> "'" + sheet.name() + "'").collect(Collectors.joining(", "));
  }

  /**
   * Reads up to 30 rows that are not empty, in which to look for the header. It stops silently at a
   * broken row.
   */
  public List<Row> firstRows() throws IOException {
    return firstRows(content.rows());
  }

  private static List<Row> firstRows(IOConsumer<Predicate<Row>> all) throws IOException {
    List<Row> rows = new ArrayList<>();
    try {
      all.accept(row -> row.isEmpty() || (rows.add(row) && rows.size() < ROWS_TO_LOOK_AT));
    } catch (HomburgException e) {
      LoggerFactory.getLogger(Table.class).debug("Reading all the rows will report this", e);
    }
    return rows;
  }

  /**
   * Gives each row that is not empty to a reader, in order.
   *
   * @throws HomburgException as INVALID if a quote is never closed or the workbook is damaged, or
   *     as TOO_LARGE if it unpacks to more than the limits allow
   */
  public void forEach(Consumer<Row> reader) throws IOException {
    content
        .rows()
        .accept(
            row -> {
              if (!row.isEmpty()) {
                reader.accept(row);
              }
              return true;
            });
  }

  /**
   * Like {@link #forEach}, for the rows below a header. A row that repeats the header, as in tables
   * that were joined, is skipped.
   */
  public void forEachBelow(Row header, Consumer<Row> reader) throws IOException {
    forEach(
        row -> {
          if (row.number() > header.number() && !row.cells().equals(header.cells())) {
            reader.accept(row);
          }
        });
  }

  /** Sentences on an encoding that had to be guessed, and on sheets that are not read. */
  @Internal
  public List<String> notes() {
    return content.notes();
  }

  /** Whether all its bytes are in its encoding, so that any U+FFFD was in the text before. */
  @Internal
  public boolean isDecodable() throws IOException {
    Path file = content.file();
    Charset charset = content.charset();
    if (file == null || charset == null) {
      return true;
    }
    try (Reader strict = Files.newBufferedReader(file, charset)) {
      strict.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
