package homburg.csv;

import homburg.core.HomburgException;
import homburg.imports.Draft;
import homburg.imports.Intake;
import homburg.imports.Place;
import homburg.imports.Problems;
import homburg.objects.BuiltIn;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.ontologies.ColumnTerms;
import homburg.ontologies.Hb;
import homburg.tables.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.jena.graph.Node;

/**
 * Makes the objects of a table whose columns are settled, in two passes: one for the pids of the
 * rows and how they hang together, and one for what they say.
 */
final class RowImporter {
  private final Intake intake;
  private final String path;
  private final HeadedTable table;
  private final Problems problems;
  private final RowFiles files;
  private final RowIds ids;
  private final RowLinks links;
  private final RowTitles titles;
  private final HiddenRows hidden;
  private final RowCells.Context context;
  private final Map<Integer, Pid> pids = new HashMap<>();

  RowImporter(Intake intake, String path, HeadedTable table, TableSurvey survey) {
    this.intake = intake;
    this.path = path;
    this.table = table;
    problems = intake.problems();
    files = new RowFiles(intake, path, table);
    ids = new RowIds(intake, path, table, survey, files);
    links = new RowLinks(intake, table, ids);
    titles = new RowTitles(intake, table, files, ids);
    hidden = new HiddenRows(intake, table);
    Map<Node, List<Column>> byProperty = new LinkedHashMap<>();
    for (Column column : table.columns()) {
      if (column.use() != Column.Use.SKIP) {
        byProperty.computeIfAbsent(column.property(), none -> new ArrayList<>()).add(column);
      }
    }
    context =
        new RowCells.Context(
            problems, path, table, byProperty, new CellReader(intake, table, survey), files);
  }

  /** The rows before a broken one are still checked. */
  void read() {
    problems.passes(Place.of(path), () -> table.forEach(this::identify));
    links.resolve();
    hidden.passDown(links);
    problems.passes(Place.of(path), () -> table.forEach(this::submit));
  }

  private void identify(Row row) {
    Place place = new Place(path, row.number(), "");
    // A row whose pid is wrong is still checked, under a pid that will never be used.
    Pid pid =
        problems
            .attempt(
                place.in(table.heading(Column.PID)), () -> ids.assign(row, place, files.of(row)))
            .orElseGet(Pid::mint);
    pids.put(row.number(), pid);
    links.see(row, place, pid);
    titles.see(row, pid);
    hidden.see(row, place, pid);
  }

  private void submit(Row row) {
    Place place = new Place(path, row.number(), "");
    checkWidth(row, place);
    Pid pid = Objects.requireNonNull(pids.get(row.number()));
    Draft draft =
        intake
            .object(place, pid)
            .from("pid", table.heading(Column.PID))
            .from(
                "file",
                table.columns(Column.Use.FILES).stream()
                    .map(Column::heading)
                    .findFirst()
                    .orElse(""));
    RowCells cells = new RowCells(context, row, draft);
    files.check(row, cells);
    cells.fill(draft, table.dialect()::isOwn);
    links.applyTo(draft);
    for (String label : cells.texts(Hb.STATE)) {
      problems.attempt(cells.place(Hb.STATE), () -> draft.state(state(label)));
    }
    hidden.applyTo(draft);
    titles.giveOwn(draft, row, place);
    problems.passes(place, () -> table.dialect().complete(draft, cells));
    cells.finish();
    titles.giveAny(draft, row, place);
    boolean isCollection =
        links.isParent(pid)
            || cells.texts(ColumnTerms.property("model")).stream()
                .anyMatch("collection"::equalsIgnoreCase);
    draft
        .atTheTop()
        .initially(Hb.IS_OBJECT_TYPE, (isCollection ? BuiltIn.COLLECTION : BuiltIn.SB).node());
    draft.submit();
    intake.progress().advance(1);
  }

  /** A cell beyond the header shows that the row's cells are not under their headings. */
  private void checkWidth(Row row, Place place) {
    for (int i = table.columns().size(); i < row.cells().size(); i++) {
      if (!row.cell(i).isEmpty()) {
        problems.error(
            place.in(Integer.toString(i + 1)),
            "'"
                + row.cell(i)
                + "' stands under no heading. Give the column one, or put quotes around a cell that"
                + " holds the delimiter.");
      }
    }
  }

  private static State state(String label) {
    if (State.parse(label) == State.DELETED) {
      throw HomburgException.invalid("An import deletes nothing. Use active or draft.");
    }
    return State.parse(label);
  }
}
