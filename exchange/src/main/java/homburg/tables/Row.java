package homburg.tables;

import java.util.List;

/**
 * One row of a table.
 *
 * @param number from 1, as a spreadsheet shows it
 * @param cells their texts, which the constructor {@link #clean cleans}
 */
public record Row(int number, List<String> cells) {
  public Row {
    cells = cells.stream().map(Row::clean).toList();
  }

  /**
   * Strips white space and invisible padding from both ends of a text, and makes each line end a
   * line feed.
   */
  public static String clean(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  private static boolean isPadding(char c) {
    return Character.getType(c) == Character.SPACE_SEPARATOR
        || "\t\n\013\f\r\0\032\u180E\u200B\uFEFF".indexOf(c) >= 0;
  }

  /** The text in a column, counted from 0. It is empty beyond the end of the row. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean isEmpty() {
    return cells.stream().allMatch(String::isEmpty);
  }
}
