package homburg.csv;

import homburg.imports.Intake;
import homburg.imports.Place;
import homburg.imports.TableReport;
import homburg.ontologies.Prefixes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;

/** Tells the user how the columns of a table are read, and warns of what may not be meant. */
record ColumnAdvice(
    Intake intake, String path, HeadedTable table, TableSurvey survey, Set<Node> terms) {
  private static final int SHOWN_ROWS = 5;
  private static final int SHOWN_CHARACTERS = 80;

  /** The properties whose values are often listed in one cell. */
  private static final Pattern LISTS =
      Pattern.compile("dc(terms)?:(creator|contributor|subject|type|language|coverage|spatial)");

  /** DSpace's provenance has the names and addresses of those who submitted an item. */
  private static final Pattern FOR_STAFF =
      Pattern.compile(
          "(?i)dc\\.description\\.provenance.*|.*(internal|private|staff|admin|confidential).*(note|comment).*");

  /** {@code asHeaded} are the columns as their headings alone gave them. */
  void give(List<Column> asHeaded) throws IOException {
    List<TableReport.ColumnReport> reports = new ArrayList<>();
    for (Column column : table.columns()) {
      if (survey.of(column).filled() > 0) {
        warn(column, asHeaded.get(column.index()));
      }
      if (survey.of(column).filled() > 0 || !table.header().cell(column.index()).isEmpty()) {
        reports.add(report(column));
      }
    }
    intake.report(new TableReport(path, reports, ColumnMap.write(reports)));
  }

  private TableReport.ColumnReport report(Column column) {
    boolean isStored =
        column.use() != Column.Use.SKIP && !column.property().getURI().startsWith("column:");
    boolean isOnlyKept = column.isKept() && column.use() == Column.Use.NONE;
    Optional<String> term = isOnlyKept ? Spellings.termFor(column, terms) : Optional.empty();
    return new TableReport.ColumnReport(
        column.heading(),
        // What only a dialect reads has no name that a map could give.
        ColumnMap.word(column).replaceFirst("^column:.*", ""),
        column.split().replace("\n", "\\n"),
        isStored ? Prefixes.name(column.property()) : "",
        term.or(() -> Spellings.corrected(column, terms)).orElse(""),
        survey.firstRows().stream()
            .limit(SHOWN_ROWS)
            .map(row -> StringUtils.abbreviate(row.cell(column.index()), "…", SHOWN_CHARACTERS))
            .toList());
  }

  private void warn(Column column, Column asHeaded) {
    String name = Prefixes.name(column.property());
    Optional<String> meant = Spellings.corrected(column, terms);
    if (meant.isPresent()) {
      warn(
          column,
          "'%s' is kept as it is written. Is %s meant?".formatted(column.heading(), meant.get()));
    } else if (!column.isKept()
        && !terms.contains(column.property())
        && name.matches("dc(terms)?:.*")) {
      warn(column, "Dublin Core has no " + name + ". It is kept as it is written.");
    } else if (!column.isKept()
        && !terms.contains(column.property())
        && name.matches("[a-z]+:[A-Z].*")) {
      warn(
          column,
          "This is no property that Homburg knows, so its letter case is taken as it is written: "
              + name
              + ".");
    }
    if (table.header().cell(column.index()).isEmpty() && column.origin() == Column.Origin.UNKNOWN) {
      warn(column, "The column has no heading, and is kept as '" + column.heading() + "'.");
    }
    if (!column.property().equals(asHeaded.property()) && column.use() != Column.Use.PARENT) {
      warn(
          column,
          "Values such as '%s' are not Homburg's, so the column is kept as description, in %s."
              .formatted(
                  StringUtils.abbreviate(
                      survey.of(column).distinct().iterator().next(), SHOWN_CHARACTERS),
                  name));
    }
    if (column.isKept()
        && column.use() == Column.Use.NONE
        && FOR_STAFF.matcher(column.heading()).matches()) {
      warn(
          column,
          column.heading()
              + " is shown to all who see the object. If it is for staff, skip it in a map.");
    }
    int row = survey.of(column).semicolonRow();
    if (row > 0 && column.split().isEmpty() && LISTS.matcher(name).matches()) {
      intake
          .problems()
          .warning(
              new Place(path, row, column.heading()),
              "A cell with semicolons is one value. If they separate values, give --split ';'.");
    }
  }

  private void warn(Column column, String message) {
    intake.problems().warning(new Place(path, table.header().number(), column.heading()), message);
  }
}
