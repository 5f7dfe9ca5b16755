package homburg.imports;

/**
 * Where in the input something is.
 *
 * @param row from 1, as an editor or spreadsheet counts; 0 for the file as a whole
 * @param column its heading or key, or empty
 */
public record Place(String file, int row, String column) {
  public static Place of(String file) {
    return new Place(file, 0, "");
  }

  public Place in(String otherColumn) {
    return new Place(file, row, otherColumn);
  }

  @Override
  public String toString() {
    return (file.isEmpty() ? "the input" : file)
        + (row == 0 ? "" : ", row " + row)
        + (column.isEmpty() ? "" : ", column " + column);
  }
}
