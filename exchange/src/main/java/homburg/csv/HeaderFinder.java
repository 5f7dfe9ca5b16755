package homburg.csv;

import homburg.ontologies.Prefixes;
import homburg.tables.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the header among the first rows of a table. What stands above it is a title. */
record HeaderFinder(Headings headings, ColumnMap map) {
  /** A number, a date or an address. */
  private static final Pattern VALUE = Pattern.compile("[-+0-9.,/: T]*[0-9]Z?|https?://\\S+");

  /** How well some rows are cut into cells: by known headings, and then by equal widths. */
  int score(List<Row> rows) {
    Optional<Row> header = find(rows);
    if (header.isEmpty()) {
      return 0;
    }
    int width = header.get().cells().size();
    long alike = rows.stream().filter(row -> width > 1 && row.cells().size() == width).count();
    return 100 * known(header.get()) + (int) alike;
  }

  Optional<Row> find(List<Row> rows) {
    int widest = rows.stream().mapToInt(row -> filled(row).size()).max().orElse(0);
    List<Integer> known = rows.stream().map(this::known).toList();
    Optional<Row> best =
        known.stream().max(Comparator.naturalOrder()).map(known::indexOf).map(rows::get);
    if (best.isPresent() && isPlainlyHeader(best.get(), rows.get(0))) {
      return best;
    }
    List<Row> wide = rows.stream().filter(row -> 2 * filled(row).size() > widest).toList();
    if (wide.isEmpty()) {
      return Optional.empty();
    }
    Row first = wide.get(0);
    if (known(first) > 0 || (widest > 1 && !hasValues(first))) {
      return Optional.of(first);
    }
    return best.filter(row -> known(row) > 0 && !hasValues(row));
  }

  /** A cell of any row may by chance be a heading, such as "Collection". */
  private boolean isPlainlyHeader(Row row, Row first) {
    int known = known(row);
    long addresses = filled(row).stream().filter(HeaderFinder::isAddress).count();
    return (known > 1
            || (known == 1
                && row.equals(first)
                && filled(row).size() == 1
                && row.cells().size() == 1))
        && 2 * (known + addresses) >= filled(row).size();
  }

  /** An IRI may head a column, but counts only if it is in a known vocabulary. */
  private int known(Row row) {
    int known = 0;
    for (String cell : filled(row)) {
      if (cell.length() <= HeadedTable.LONGEST_HEADING && !isAddress(cell)) {
        known += map.has(cell) || headings.read(0, cell).origin() != Column.Origin.UNKNOWN ? 1 : 0;
      }
    }
    return known;
  }

  private static boolean isAddress(String cell) {
    return cell.matches("(?s)<?(https?://|urn:|info:).*") && Prefixes.abbreviate(cell).isEmpty();
  }

  private static boolean hasValues(Row row) {
    return filled(row).stream()
        .anyMatch(cell -> VALUE.matcher(cell).matches() && Prefixes.abbreviate(cell).isEmpty());
  }

  private static List<String> filled(Row row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(HeadedTable.MOST_COLUMNS + 1)
        .toList();
  }
}
