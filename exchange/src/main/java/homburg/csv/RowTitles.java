package homburg.csv;

import homburg.deposit.Deposit;
import homburg.imports.Draft;
import homburg.imports.Intake;
import homburg.imports.Place;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.tables.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** Gives a title to a row that has none. */
final class RowTitles {
  private final Intake intake;
  private final HeadedTable table;
  private final RowFiles files;
  private final RowIds ids;
  private final List<Column> titles;
  private final List<Column> names;
  private final List<Column> identifiers;
  private final Map<Pid, String> ofRows = new HashMap<>();

  private record Found(String title, String source) {}

  RowTitles(Intake intake, HeadedTable table, RowFiles files, RowIds ids) {
    this.intake = intake;
    this.table = table;
    this.files = files;
    this.ids = ids;
    titles = table.columns(Terms.TITLE);
    List<Column> used =
        table.columns().stream().filter(column -> column.use() != Column.Use.SKIP).toList();
    names = used.stream().filter(RowTitles::isName).toList();
    identifiers =
        used.stream().filter(column -> KnownProperties.isIdentifier(column.property())).toList();
  }

  private static boolean isName(Column column) {
    return Prefixes.name(column.property())
            .matches("dcterms:(title|alternative)|rdfs:label|dwc:(vernacular|scientific)Name")
        || (column.isKept()
            && (OtherHeadings.meaning(column.heading()).equals("?dc:title")
                || column
                    .heading()
                    .matches(
                        "(?i)(.*[ _.:])?title|taxon|species|(common|english|scientific)["
                            + " _]?name")));
  }

  /** Notes a row's title, for the rows below it. */
  void see(Row row, Pid pid) {
    table.values(row, titles).stream()
        .findFirst()
        .or(() -> ofItsOwn(row).map(Found::title))
        .ifPresent(title -> ofRows.put(pid, title));
  }

  private Optional<Found> ofItsOwn(Row row) {
    return first(row, names)
        .or(() -> files.firstName(row).map(name -> new Found(Deposit.File.stem(name), "its file")))
        .or(() -> first(row, identifiers))
        .or(() -> ids.id(row).map(id -> new Found(id, "its id")));
  }

  private Optional<Found> first(Row row, List<Column> columns) {
    return columns.stream()
        .flatMap(
            column ->
                table.values(row, column).stream()
                    .map(value -> new Found(value, "its " + column.heading())))
        .findFirst();
  }

  /** Call it before the dialect, which would name an object by its file. */
  void giveOwn(Draft draft, Row row, Place place) {
    if (!draft.values(Terms.TITLE).isEmpty()) {
      return;
    }
    List<Node> stored =
        intake
            .view()
            .find(draft.pid())
            .map(old -> old.description().values(Terms.TITLE))
            .orElse(List.of());
    if (!stored.isEmpty()) {
      draft.set(Terms.TITLE, stored);
      warn(place, "The row has no title, so its object keeps the one that it has.");
    } else if (table.dialect().equals(Dialect.PLAIN)) {
      ofItsOwn(row).ifPresent(found -> give(draft, place, found));
    } else {
      first(row, names).ifPresent(found -> give(draft, place, found));
    }
  }

  /** A row that has only a pid gets none, because that is more likely a slip in the pid. */
  void giveAny(Draft draft, Row row, Place place) {
    if (!draft.values(Terms.TITLE).isEmpty()) {
      return;
    }
    Optional<Found> found =
        ofItsOwn(row).or(() -> ofParent(draft).map(title -> new Found(title, "its parent's")));
    if (found.isPresent()) {
      give(draft, place, found.get());
    } else if (table.values(row, Column.PID).isEmpty()) {
      draft.set(Terms.TITLE, Values.text("Untitled"));
      warn(place, "The row has no title and nothing to make one of, so it is 'Untitled'.");
    }
  }

  private Optional<String> ofParent(Draft draft) {
    return draft.values(Hb.IS_PART_OF).stream()
        .flatMap(parent -> Pid.of(parent).stream())
        .findFirst()
        .flatMap(
            pid ->
                Optional.ofNullable(ofRows.get(pid))
                    .or(() -> intake.view().find(pid).map(DigitalObject::title)));
  }

  private void give(Draft draft, Place place, Found found) {
    draft.set(Terms.TITLE, Values.text(found.title()));
    warn(place, "The row has no title, and gets one from " + found.source() + ".");
  }

  private void warn(Place place, String message) {
    intake.problems().warning(place.in(table.heading(Terms.TITLE)), message);
  }
}
