package homburg.imports;

import org.jspecify.annotations.Nullable;

/**
 * How the columns and cells of a table are to be read. Each text is null if it was not given.
 *
 * @param map a table in CSV with the columns {@code heading}, {@code property} and {@code split}
 * @param split what separates the values in a cell where the map does not say, or {@code none}
 * @param sheet the name or number of a workbook's sheet
 * @param metadataOnly whether the names of files are kept as text, and no file is looked for
 * @param suggestMap whether only the columns are read, for the report's map
 */
public record TableReading(
    @Nullable String map,
    @Nullable String split,
    @Nullable String sheet,
    boolean metadataOnly,
    boolean suggestMap) {
  /** Leaves it all to the import. */
  public static final TableReading USUAL = new TableReading(null, null, null, false, false);
}
