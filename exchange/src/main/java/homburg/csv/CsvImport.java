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
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One object for each row of a table. A row whose pid exists changes only the columns that the
 * table has.
 */
public final class CsvImport implements ImportFormat {

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public List<String> companions(Path file, ImportOptions options) throws IOException {
    return Tables.values(file, options, Dialect.PLAIN, List.of(Dialect.FILE));
  }

  @Override
  public void read(Intake intake) {
    intake
        .problems()
        .attempt(Place.of(""), () -> table(intake))
        .ifPresent(path -> Tables.read(intake, path, Dialect.PLAIN));
  }

  /** The one that the options name, else the only table nearest the top. */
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
    List<String> tables =
        files.size() == 1
            ? files
            : files.stream()
                .filter(Tables::isTable)
                .collect(
                    Collectors.groupingBy(
                        path -> path.split("/", -1).length, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .findFirst()
                .orElse(List.of());
    if (tables.size() != 1) {
      throw HomburgException.invalid(
          tables.isEmpty()
              ? "There is no .csv, .tsv or .xlsx in it."
              : "There are several tables: "
                  + String.join(", ", tables)
                  + ". Name one with --table.");
    }
    return tables.get(0);
  }
}
