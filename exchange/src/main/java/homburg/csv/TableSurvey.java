package homburg.csv;

import homburg.tables.ColumnFormat;
import homburg.tables.Row;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;

/** What a first pass over a table shows of its columns. */
final class TableSurvey {
  private static final int FIRST_ROWS = 50;

  private final HeadedTable table;
  private final List<Values> columns = new ArrayList<>();
  private final List<Row> firstRows = new ArrayList<>();
  private int rows;

  /** The values of one column. */
  static final class Values {
    /** Enough to tell what a column is like. Only one of ids keeps more. */
    private static final int MOST_DISTINCT = 500;

    private static final int LONGEST = 300;

    private final ColumnFormat format = new ColumnFormat();
    private final Set<String> distinct = new LinkedHashSet<>();
    private final boolean keepsAll;
    private final boolean needsFormat;
    private int count;
    private int filled;
    private int semicolonRow;

    private Values(boolean keepsAll, boolean needsFormat) {
      this.keepsAll = keepsAll;
      this.needsFormat = needsFormat;
    }

    private void see(Row row, List<String> values) {
      filled += values.isEmpty() ? 0 : 1;
      for (String value : values) {
        count++;
        if (keepsAll || distinct.size() < MOST_DISTINCT) {
          distinct.add(keepsAll ? value : StringUtils.left(value, LONGEST));
        }
        if (needsFormat) {
          format.see(value);
        }
        if (semicolonRow == 0 && value.indexOf(';') > 0) {
          semicolonRow = row.number();
        }
      }
    }

    ColumnFormat format() {
      return format;
    }

    Set<String> distinct() {
      return distinct;
    }

    /** How many rows have a value. */
    int filled() {
      return filled;
    }

    /** How many values come again, in a column of ids. */
    int repeats() {
      return count - distinct.size();
    }

    boolean hasOneInEachCell() {
      return count == filled;
    }

    /** Whether most of its cells differ, so that an equal cell suggests the same object. */
    boolean tellsRowsApart() {
      return 2 * distinct.size() > Math.min(filled, MOST_DISTINCT);
    }

    /** The first row in which a value has a semicolon, or 0. */
    int semicolonRow() {
      return semicolonRow;
    }
  }

  /** {@code governed} are the properties to which a model may give a type. */
  TableSurvey(HeadedTable table, Set<Node> governed) {
    this.table = table;
    for (Column column : table.columns()) {
      Node property = column.property();
      boolean isId =
          column.use() == Column.Use.ID
              || property.equals(Column.PID)
              || KnownProperties.isIdentifier(property);
      boolean needsFormat =
          table.dialect().isDate(property)
              || (column.isKept()
                  ? governed.contains(property)
                  : CellValues.mayHoldDatesOrNumbers(property));
      columns.add(new Values(isId, needsFormat));
    }
  }

  void see(Row row) {
    if (rows++ < FIRST_ROWS) {
      firstRows.add(row);
    }
    for (Column column : table.columns()) {
      List<String> values = table.values(row, column);
      of(column)
          .see(
              row, column.use() == Column.Use.ID && values.equals(RowIds.NEW) ? List.of() : values);
    }
  }

  Values of(Column column) {
    return columns.get(column.index());
  }

  int rows() {
    return rows;
  }

  List<Row> firstRows() {
    return firstRows;
  }
}
