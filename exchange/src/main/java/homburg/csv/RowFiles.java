package homburg.csv;

import homburg.core.HomburgException;
import homburg.imports.Intake;
import homburg.imports.Names;
import homburg.imports.Place;
import homburg.tables.Cells;
import homburg.tables.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds in the input the files that rows name. */
final class RowFiles {
  /** Where Bulkrax and CollectionBuilder keep them. */
  private static final List<String> USUAL_FOLDERS = List.of("files", "objects");

  private final Intake intake;
  private final String path;
  private final HeadedTable table;
  private final List<Column> columns;

  /** The columns in which some file has been found. */
  private final Set<Column> inUse = new HashSet<>();

  RowFiles(Intake intake, String path, HeadedTable table) {
    this.intake = intake;
    this.path = path;
    this.table = table;
    columns = table.columns(Column.Use.FILES);
  }

  static boolean isAddress(String name) {
    return name.matches("(?is)(https?|ftp)://.*");
  }

  /** The paths from the table's folder at which a file may be. */
  static List<String> places(String name) {
    // CollectionBuilder gives paths from the root of its site.
    String relative = name.replaceFirst("^/(?=objects/)", "");
    List<String> places = new ArrayList<>(List.of(relative));
    USUAL_FOLDERS.forEach(folder -> places.add(folder + "/" + relative));
    return isAddress(name) || Names.inside(relative).isEmpty() ? List.of() : places;
  }

  private Optional<String> find(String name) {
    String folder = Names.folderOf(path);
    List<String> folders =
        Names.lastOf(folder).equals("_data")
            ? List.of(folder, Names.folderOf(folder))
            : List.of(folder);
    for (String start : folders) {
      for (String place : places(name)) {
        Optional<String> found =
            Names.inside(place).flatMap(inside -> intake.tree().find(Names.join(start, inside)));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Finds a file that must be there.
   *
   * @throws HomburgException as INVALID if it is not
   */
  String require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                HomburgException.invalid(
                    Names.inside(name).isEmpty()
                        ? "The path '"
                            + name
                            + "' leads outside the table's folder. Put the file beside or below the"
                            + " table."
                        : "The file '"
                            + name
                            + "' is not beside the table. Put it there, or give --metadata-only."));
  }

  /** The paths in the input of a row's files, as far as they are there. */
  List<String> of(Row row) {
    List<String> found = new ArrayList<>();
    for (Column column : soughtColumns()) {
      for (String name : names(row, column)) {
        Optional<String> file = find(name);
        if (file.isPresent()) {
          inUse.add(column);
          found.add(file.get());
        }
      }
    }
    return found.stream().distinct().toList();
  }

  /** Bulkrax and others also list files with semicolons between them. */
  private List<String> names(Row row, Column column) {
    return table.values(row, column).stream()
        .flatMap(
            name ->
                find(name).isPresent() || isAddress(name)
                    ? Stream.of(name)
                    : Cells.split(name, ";").stream())
        .toList();
  }

  /** The last part of the first name that a row gives, whether or not that file is there. */
  Optional<String> firstName(Row row) {
    return table.values(row, columns).stream()
        .map(name -> Names.lastOf(name.replace('\\', '/')))
        .filter(name -> !name.isBlank())
        .findFirst();
  }

  /**
   * Reports the files that are missing. Call it once {@link #of} has seen every row. Another
   * system's column in which no file at all is found is only text.
   */
  void check(Row row, RowCells cells) {
    for (Column column : soughtColumns()) {
      Place place = new Place(path, row.number(), column.heading());
      for (String name :
          names(row, column).stream().filter(each -> find(each).isEmpty()).toList()) {
        if (isAddress(name)) {
          intake.problems().warning(place, "Nothing is fetched, so an address is kept as text.");
          cells.keep(column, name);
        } else if (column.isKept() && !inUse.contains(column)) {
          intake
              .problems()
              .warning(
                  place,
                  "No file of the column %s is beside the table, so their names are kept as text."
                      .formatted(column.heading()));
        } else if (!cells.wasKept(column)) {
          intake.problems().attempt(place, () -> require(name));
        }
      }
    }
  }

  /** The columns whose files are looked for. */
  private List<Column> soughtColumns() {
    return intake.options().reading().metadataOnly() ? List.of() : columns;
  }
}
