package homburg.imports;

import java.util.List;

/**
 * How the columns of one table were read.
 *
 * @param file its path in the input
 * @param map the same as a table in CSV, which can be edited and given as the option {@code map}
 */
public record TableReport(String file, List<ColumnReport> columns, String map) {
  /**
   * How one column was read.
   *
   * @param property as a map gives it: a property, or a word such as {@code keep} or {@code id}
   * @param split what separated its values, as a map gives it; empty for the usual bar
   * @param storedAs the property that has its values, or empty if there is none
   * @param suggestion a term that may be meant, or empty
   * @param firstCells the starts of its cells in the first rows
   */
  public record ColumnReport(
      String heading,
      String property,
      String split,
      String storedAs,
      String suggestion,
      List<String> firstCells) {}
}
