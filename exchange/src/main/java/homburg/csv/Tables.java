package homburg.csv;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.Limits;
import homburg.imports.ImportOptions;
import homburg.imports.Intake;
import homburg.imports.Place;
import homburg.imports.Problems;
import homburg.ontologies.Prefixes;
import homburg.tables.Cells;
import homburg.tables.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.slf4j.LoggerFactory;

/**
 * Reads a table into objects in any {@link Dialect}, for an import format that is based on tables.
 *
 * <p>Its methods keep nothing between calls, and may be called from any thread.
 */
public final class Tables {
  private static final Pattern TABLE = Pattern.compile("(?is).*\\.(csv|tsv|tab|xlsx|xls|ods)");

  private Tables() {}

  /** Whether a path has the extension of a table: csv, tsv, tab, xlsx, xls or ods. */
  public static boolean isTable(String path) {
    return TABLE.matcher(path).matches();
  }

  /**
   * Submits an object for each row of the table at a path of the input. The faults of the table are
   * noted in {@link Intake#problems}, and not thrown.
   */
  public static void read(Intake intake, String path, Dialect dialect) {
    intake.problems().passes(Place.of(path), () -> readRows(intake, path, dialect));
  }

  private static void readRows(Intake intake, String path, Dialect dialect) throws IOException {
    Problems problems = intake.problems();
    Headings headings = new Headings(intake.governed(), dialect);
    ColumnMap map = new ColumnMap(intake.options().reading().map());
    HeadedTable headed =
        HeadedTable.open(
            intake.tree().get(path).path(),
            intake.options(),
            intake.limits(),
            headings,
            map,
            dialect);
    headed.table().notes().forEach(note -> problems.warning(Place.of(path), note));
    for (String heading : map.missingFrom(headed.columns())) {
      problems.warning(Place.of(path), "The map has '" + heading + "', which is no heading here.");
    }
    TableSurvey survey = new TableSurvey(headed, intake.governed());
    problems.passes(
        Place.of(path),
        () ->
            headed.forEach(
                survey::see,
                (row, why) -> problems.warning(new Place(path, row.number(), ""), why)));
    HeadedTable table = headed.with(new ColumnJudge(headed, survey, intake.view()).columns());
    new ColumnAdvice(intake, path, table, survey, headings.terms()).give(headed.columns());
    if (!intake.options().reading().suggestMap()) {
      intake.progress().begin("reading", survey.rows());
      new RowImporter(intake, path, table, survey).read();
    }
  }

  private static HeadedTable open(Path file, ImportOptions options, Dialect dialect)
      throws IOException {
    ColumnMap map = new ColumnMap(options.reading().map());
    return HeadedTable.open(
        file, options, Limits.STANDARD, new Headings(Set.of(), dialect), map, dialect);
  }

  /**
   * Reads a column map from a table in any form, as the text that the option {@code map} takes.
   *
   * @throws HomburgException as INVALID if it is no map
   */
  @Internal
  public static String mapIn(Path file) throws IOException {
    return ColumnMap.asText(file);
  }

  /** The usual things that a map can say of a column. */
  @Internal
  public static List<String> mapWords() {
    return Stream.concat(
            Stream.of(
                "keep skip id parent children file visibility pid model order rights state"
                    .split(" ", -1)),
            KnownProperties.DUBLIN_CORE.stream().map(Prefixes::name))
        .toList();
  }

  /**
   * Counts the columns of a table that have headings.
   *
   * @return 0 if the file is no table, or has no header
   */
  public static int columns(Path file, ImportOptions options, Dialect dialect) throws IOException {
    try {
      return (int)
          open(file, options, dialect).header().cells().stream()
              .filter(heading -> !heading.isEmpty())
              .count();
    } catch (HomburgException e) {
      return 0;
    }
  }

  /**
   * Counts the columns of a table whose headings are understood in a dialect.
   *
   * @return 0 if the file is no table, or has no header
   */
  public static int knownColumns(Path file, ImportOptions options, Dialect dialect)
      throws IOException {
    try {
      return (int)
          open(file, options, dialect).columns().stream()
              .filter(column -> column.origin() == Column.Origin.OWN)
              .count();
    } catch (HomburgException e) {
      return 0;
    }
  }

  /**
   * Lists the values in the columns of some properties, row by row. For {@link Dialect#FILE} those
   * are the paths at which the files may be. If the table is broken, the values before the fault
   * are returned, and the import reports the fault.
   */
  public static List<String> values(
      Path file, ImportOptions options, Dialect dialect, List<Node> properties) throws IOException {
    List<String> values = new ArrayList<>();
    try {
      HeadedTable table = open(file, options, dialect);
      table.forEach(
          row -> properties.forEach(property -> values.addAll(values(table, row, property))));
    } catch (HomburgException e) {
      LoggerFactory.getLogger(Tables.class).debug("The import will report this with all else", e);
    }
    return values;
  }

  private static List<String> values(HeadedTable table, Row row, Node property) {
    if (!property.equals(Dialect.FILE)) {
      return table.values(row, property);
    }
    return table.values(row, table.columns(Column.Use.FILES)).stream()
        .flatMap(name -> Stream.concat(Stream.of(name), Cells.split(name, ";").stream()).distinct())
        .flatMap(name -> RowFiles.places(name).stream())
        .toList();
  }
}
