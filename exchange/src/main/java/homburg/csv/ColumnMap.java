package homburg.csv;

import homburg.core.HomburgException;
import homburg.core.Limits;
import homburg.imports.TableReport;
import homburg.ontologies.Prefixes;
import homburg.tables.Cells;
import homburg.tables.Row;
import homburg.tables.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** What a user says of columns: a table with the columns heading, property and split. */
final class ColumnMap {
  static final String KEEP = "keep";

  private static final List<String> HEADER = List.of("heading", "property", "split");
  private static final int MOST_CHARACTERS = 1 << 20;

  private static final Map<String, Column.Use> USES =
      Map.of(
          "skip", Column.Use.SKIP,
          "id", Column.Use.ID,
          "children", Column.Use.CHILDREN,
          "visibility", Column.Use.VISIBILITY);

  /** By heading. Several for one heading go to its columns in turn. */
  private final Map<String, List<Choice>> choices = new LinkedHashMap<>();

  private record Choice(String heading, String property, String split) {}

  /**
   * Reads a map, or makes an empty one.
   *
   * @throws HomburgException as INVALID if it has no such header, or is too long
   */
  ColumnMap(@Nullable String text) throws IOException {
    if (text == null || text.isBlank()) {
      return;
    }
    if (text.length() > MOST_CHARACTERS) {
      throw tooLong();
    }
    Table table = Table.ofText(text, ColumnMap::score);
    Row header =
        headerIn(table.firstRows())
            .orElseThrow(
                () ->
                    HomburgException.invalid(
                        "The map needs the columns heading, property and split. --suggest-map"
                            + " writes one to start from."));
    List<Integer> places = HEADER.stream().map(names(header)::indexOf).toList();
    table.forEachBelow(header, row -> add(row, places));
  }

  private static HomburgException tooLong() {
    return HomburgException.invalid("A map may have at most 1 MiB.");
  }

  private static int score(List<Row> rows) {
    return headerIn(rows).isPresent() ? 1 : 0;
  }

  static String asText(Path file) throws IOException {
    if (Files.size(file) > MOST_CHARACTERS) {
      throw tooLong();
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CSVPrinter text = Cells.printer(out);
    Table.of(file, null, null, Limits.STANDARD, ColumnMap::score)
        .forEach(row -> Uncheck.run(() -> text.printRecord(row.cells())));
    text.flush();
    return out.toString(StandardCharsets.UTF_8);
  }

  private static List<String> names(Row row) {
    return row.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  private static Optional<Row> headerIn(List<Row> rows) {
    return rows.stream().filter(row -> names(row).containsAll(HEADER.subList(0, 2))).findFirst();
  }

  private void add(Row row, List<Integer> places) {
    List<String> cells =
        places.stream()
            .map(place -> place < 0 ? "" : String.join("", Cells.split(row.cell(place), "")))
            .toList();
    choices
        .computeIfAbsent(key(cells.get(0)), heading -> new ArrayList<>())
        .add(new Choice(cells.get(0), cells.get(1), cells.get(2)));
  }

  private static String key(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFC)
        .replaceAll("[\\s\\h]+", " ")
        .toLowerCase(Locale.ROOT);
  }

  boolean has(String heading) {
    return choices.containsKey(key(heading));
  }

  /** The map's headings that a table lacks. */
  List<String> missingFrom(List<Column> columns) {
    Map<String, List<Choice>> left = new LinkedHashMap<>(choices);
    columns.forEach(column -> left.remove(key(column.heading())));
    return left.values().stream().map(each -> each.get(0).heading()).toList();
  }

  /**
   * Changes what the headings alone would give.
   *
   * @throws HomburgException as INVALID if a property is none
   */
  List<Column> applyTo(List<Column> columns, Headings headings) {
    Map<String, Integer> seen = new HashMap<>();
    List<Column> mapped = new ArrayList<>();
    for (Column column : columns) {
      List<Choice> all = choices.getOrDefault(key(column.heading()), List.of());
      int turn = seen.merge(key(column.heading()), 1, Integer::sum);
      mapped.add(
          all.isEmpty()
              ? column
              : apply(all.get(Math.min(turn, all.size()) - 1), column, headings));
    }
    return mapped;
  }

  private static Column apply(Choice choice, Column column, Headings headings) {
    Column split = choice.split().isEmpty() ? column : column.splitAt(separators(choice.split()));
    String word = choice.property().toLowerCase(Locale.ROOT);
    if (word.isEmpty() || choice.property().equals(word(column))) {
      return split;
    }
    Column mapped = split.from(Column.Origin.MAP);
    if (word.equals(KEEP)) {
      // Keeping a column that says "private" must not publish the row.
      return mapped.kept(
          Visibility.isHeading(column.heading()) ? Column.Use.VISIBILITY : Column.Use.NONE);
    }
    Column.Use use = USES.get(word);
    if (use != null) {
      return use == Column.Use.ID && column.property().equals(KnownProperties.IDENTIFIER)
          ? mapped.usedAs(use)
          : mapped.kept(use);
    }
    Column named = headings.read(column.index(), choice.property());
    if (named.origin() == Column.Origin.UNKNOWN) {
      throw HomburgException.invalid(
          ("The map gives '%s' for %s. Use keep, skip, id, parent, children, file, visibility, a"
                  + " heading such as title, a name such as dcterms:spatial, or a whole IRI.")
              .formatted(choice.property(), column.heading()));
    }
    return named.origin() != Column.Origin.OWN && named.isKept()
        ? mapped.kept(named.use())
        : mapped.as(named.property()).usedAs(named.use()).in(named.language());
  }

  /** Reads a value of the option or the column {@code split}. */
  static String separators(String typed) {
    if (typed.strip().equalsIgnoreCase(Column.NO_SPLIT)) {
      return Column.NO_SPLIT;
    }
    return (typed.isBlank() ? typed : typed.strip()).replace("\\n", "\n");
  }

  /** What a map says to have a column read as it is. */
  static String word(Column column) {
    if (!column.property().equals(column.ownProperty())) {
      String name = Prefixes.name(column.property());
      name = name.startsWith("dc:") ? name : Column.nameOf(column.property());
      return column.use() == Column.Use.ID && column.origin() == Column.Origin.MAP
          ? "id"
          : name + (column.language().isEmpty() ? "" : "@" + column.language());
    }
    return switch (column.use()) {
      case NONE -> KEEP;
      case VISIBILITY -> Visibility.isHeading(column.heading()) ? KEEP : "visibility";
      case FILES -> "file";
      default -> column.use().name().toLowerCase(Locale.ROOT);
    };
  }

  static String write(List<TableReport.ColumnReport> columns) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CSVPrinter table = Cells.printer(out);
    table.printRecord(HEADER);
    for (TableReport.ColumnReport column : columns) {
      table.printRecord(
          Cells.inert(column.heading()), column.property(), Cells.inert(column.split()));
    }
    table.flush();
    return out.toString(StandardCharsets.UTF_8);
  }
}
