package homburg.csv;

import homburg.core.HomburgException;
import homburg.core.Limits;
import homburg.imports.ImportOptions;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.tables.Cells;
import homburg.tables.Row;
import homburg.tables.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A table whose header has been found, with a column for each of the header's cells. */
record HeadedTable(Table table, Row header, List<Column> columns, Dialect dialect) {
  static final int MOST_COLUMNS = 1_000;
  static final int LONGEST_HEADING = 500;

  private static final Node OTHER_TITLE = Prefixes.term("dcterms:title");

  static HeadedTable open(
      Path file,
      ImportOptions options,
      Limits limits,
      Headings headings,
      ColumnMap map,
      Dialect dialect)
      throws IOException {
    HeaderFinder finder = new HeaderFinder(headings, map);
    Table table =
        Table.of(file, options.encoding(), options.reading().sheet(), limits, finder::score);
    Row header =
        finder
            .find(table.firstRows())
            .orElseThrow(
                () ->
                    HomburgException.invalid(
                        "No header was found. Name the columns in a row at the top, such as: pid,"
                            + " title, creator, file."));
    List<Column> columns =
        map.applyTo(byHeadings(header, headings, options.reading().split()), headings);
    if (options.reading().metadataOnly()) {
      columns =
          columns.stream()
              .map(column -> column.use() == Column.Use.FILES ? column.kept(column.use()) : column)
              .toList();
    }
    return new HeadedTable(table, header, columns, dialect);
  }

  /** The columns as their headings give them, each in the light of the others. */
  private static List<Column> byHeadings(Row header, Headings headings, @Nullable String split) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < header.cells().size(); i++) {
      String heading = String.join("", Cells.split(header.cell(i), ""));
      if ((i >= MOST_COLUMNS && !heading.isEmpty()) || heading.length() > LONGEST_HEADING) {
        throw HomburgException.invalid(
            "A table may have %,d columns, and a heading %d characters. Column %d is beyond that."
                .formatted(MOST_COLUMNS, LONGEST_HEADING, i + 1));
      }
      if (i < MOST_COLUMNS) {
        columns.add(
            heading.isEmpty() ? Column.unknown(i, "Column " + (i + 1)) : headings.read(i, heading));
      }
    }
    boolean hasTitle = columns.stream().anyMatch(column -> column.property().equals(Terms.TITLE));
    boolean isContentDm = has(header, "(?i)contentdm .*|cdmid");
    boolean isDSpace = has(header, "dc\\.title.*") && has(header, "id|collection");
    List<Column> read = new ArrayList<>();
    for (Column column : columns) {
      if (!hasTitle && column.property().equals(OTHER_TITLE)) {
        column = column.as(Terms.TITLE);
      } else if (isContentDm && column.heading().matches("[Dd]ate created")) {
        // That is the day on which the record was made.
        column = column.kept(Column.Use.NONE);
      }
      read.add(column.splitAt(split == null ? (isDSpace ? "||" : "") : separators(column, split)));
    }
    return read;
  }

  private static boolean has(Row header, String pattern) {
    return header.cells().stream().anyMatch(heading -> heading.matches(pattern));
  }

  /** Sentences have commas and semicolons of their own. Only a map splits them there. */
  private static String separators(Column column, String given) {
    String separators = ColumnMap.separators(given);
    if (!KnownProperties.isProse(column.property()) || separators.equals(Column.NO_SPLIT)) {
      return separators;
    }
    String others =
        separators.length() == 2 && separators.charAt(0) == separators.charAt(1)
            ? separators
            : separators.replaceAll("[;,]", "");
    return others.isEmpty() ? Column.NO_SPLIT : others;
  }

  HeadedTable with(List<Column> others) {
    return new HeadedTable(table, header, others, dialect);
  }

  /** Gives the rows that describe objects. */
  void forEach(Consumer<Row> reader) throws IOException {
    forEach(reader, (row, why) -> {});
  }

  /** {@code skipped} is given each other row, with a sentence on why. */
  void forEach(Consumer<Row> reader, BiConsumer<Row, String> skipped) throws IOException {
    boolean hasComments = has(header, "field_.*");
    Deque<Row> mayBeTotals = new ArrayDeque<>();
    table.forEachBelow(
        header,
        row -> {
          if (hasComments && row.cell(0).startsWith("#")) {
            skipped.accept(row, "A row that starts with # is left out, as in Islandora Workbench.");
          } else if (isRuling(row)) {
            skipped.accept(row, "A row that has only lines or dashes is left out.");
          } else if (TotalsRow.looksLikeOne(row, columns)) {
            mayBeTotals.add(row);
          } else {
            // A work may be called "Total", but a subtotal has no title.
            for (Row held = mayBeTotals.poll(); held != null; held = mayBeTotals.poll()) {
              if (values(held, Terms.TITLE).stream().anyMatch(TotalsRow::isLabel)) {
                reader.accept(held);
              } else {
                skipped.accept(held, TotalsRow.sentence(held));
              }
            }
            reader.accept(row);
          }
        });
    mayBeTotals.forEach(row -> skipped.accept(row, TotalsRow.sentence(row)));
  }

  private static boolean isRuling(Row row) {
    return row.cells().stream()
        .allMatch(cell -> cell.chars().allMatch(c -> "-–—=_`".indexOf(c) >= 0));
  }

  /** Whether the table was made for Homburg, or by it. Doubtful cells are then errors. */
  boolean isOwn() {
    return header.cells().stream().anyMatch("pid"::equalsIgnoreCase)
        || columns.stream()
            .allMatch(
                column ->
                    column.origin() == Column.Origin.OWN || header.cell(column.index()).isEmpty());
  }

  List<Column> columns(Node property) {
    return columns.stream()
        .filter(column -> column.property().equals(property) && column.use() != Column.Use.SKIP)
        .toList();
  }

  List<Column> columns(Column.Use use) {
    return columns.stream().filter(column -> column.use() == use).toList();
  }

  /** The values in all of a property's columns, from left to right. */
  List<String> values(Row row, Node property) {
    return values(row, columns(property));
  }

  List<String> values(Row row, List<Column> some) {
    return some.stream().flatMap(column -> values(row, column).stream()).toList();
  }

  List<String> values(Row row, Column column) {
    String cell = row.cell(column.index());
    if (cell.isEmpty()) {
      return List.of();
    }
    if (column.split().isEmpty()) {
      return dialect.split(column.property(), cell);
    }
    return Cells.split(cell, column.split().equals(Column.NO_SPLIT) ? "" : column.split());
  }

  /** The first heading of a property, or empty. */
  String heading(Node property) {
    return columns(property).stream().map(Column::heading).findFirst().orElse("");
  }
}
