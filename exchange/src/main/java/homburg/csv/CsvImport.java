package homburg.csv;

import homburg.core.HomburgException;
import homburg.imports.ImportFormat;
import homburg.imports.ImportOptions;
import homburg.imports.Intake;
import homburg.imports.Names;
import homburg.imports.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/**
 * The import format {@code csv}, which makes one object for each row of a table. A row whose pid
 * exists changes only the properties for which the table has columns.
 *
 * <p>It has no state, so one instance may serve many threads.
 */
public final class CsvImport implements ImportFormat {

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public List<String> companions(Path file, ImportOptions options) throws IOException {
    boolean needsNone = options.reading().metadataOnly() || options.reading().suggestMap();
    return needsNone
        ? List.of()
        : Tables.values(file, options, Dialect.PLAIN, List.of(Dialect.FILE));
  }

  @Override
  public void read(Intake intake) {
    intake
        .problems()
        .attempt(Place.of(""), () -> table(intake))
        .ifPresent(path -> Tables.read(intake, path, Dialect.PLAIN));
  }

  /**
   * Finds the table of an input: the one that the options name, or the input's only file, or else
   * the only table nearest the top.
   *
   * @return its path in the input
   * @throws HomburgException as INVALID if there is no such table, or several
   */
  public static String table(Intake intake) {
    String named = intake.options().table();
    List<String> files =
        intake.tree().files().stream().filter(path -> !Names.isDebris(path)).toList();
    if (named != null) {
      String wanted = Names.inside(named).orElse(named);
      return intake
          .tree()
          .find(wanted)
          .or(
              () ->
                  files.stream()
                      .filter(path -> path.endsWith("/" + wanted))
                      .min(Comparator.comparing(String::length)))
          .orElseThrow(() -> HomburgException.invalid("There is no table " + named + " in it."));
    }
    List<String> tables = files.size() == 1 ? files : tablesNearestTheTop(files);
    if (tables.size() != 1) {
      throw HomburgException.invalid(
          tables.isEmpty()
              ? "There is no .csv, .tsv, .xlsx or .ods in it."
              : "There are several tables: "
                  + String.join(", ", tables)
                  + ". Name one with --table.");
    }
    return tables.get(0);
  }

  private static List<String> tablesNearestTheTop(List<String> files) {
    List<String> tables = files.stream().filter(Tables::isTable).toList();
    int least = tables.stream().mapToInt(CsvImport::depth).min().orElse(0);
    return tables.stream().filter(path -> depth(path) == least).toList();
  }

  private static int depth(String path) {
    return path.split("/", -1).length;
  }
}
