package homburg.csv;

import homburg.tables.Row;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Recognises a row that adds up the others: a label such as "Total", and numbers beside it. */
final class TotalsRow {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)((grand|sub|sum)[- ]?)?(totals?|totaal|totale|totalt|total"
              + " général|sum|summe|gesamt|i alt)( (items|objects|records|count|number)( of"
              + " \\p{L}+)?)?( ?[:=])?( ?[0-9]+( \\p{L}+)?)?");

  private static final Pattern AMOUNT =
      Pattern.compile("\\p{Sc}? ?[-+]?[0-9][0-9.,:'\\h]*( ?[\\p{L}\\p{Sc}%]{1,12})?");

  private TotalsRow() {}

  static boolean isLabel(String cell) {
    return LABEL.matcher(cell).matches();
  }

  static boolean looksLikeOne(Row row, List<Column> columns) {
    boolean hasLabel = false;
    for (Column column : columns) {
      String cell = row.cell(column.index());
      boolean describes =
          column.use() == Column.Use.ID
              || column.property().equals(Column.PID)
              || KnownProperties.isDate(column.property());
      if (isLabel(cell)) {
        hasLabel = true;
      } else if (!cell.isEmpty() && (describes || !AMOUNT.matcher(cell).matches())) {
        return false;
      }
    }
    return hasLabel && columns.size() > 1;
  }

  static String sentence(Row row) {
    return "This looks like a row of totals, and is left out: "
        + row.cells().stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(", "))
        + ".";
  }
}
