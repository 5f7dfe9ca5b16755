package homburg.csv;

import homburg.imports.Draft;
import homburg.imports.Place;
import homburg.imports.Problems;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.tables.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Reads the cells of one row into objects. */
final class RowCells implements Dialect.Line {
  private final Context context;
  private final HeadedTable table;
  private final Row row;
  private final Draft object;
  private final List<String> files;

  /** Values that go under their column's heading in place of its property. */
  private final Map<Node, List<Node>> leftOver = new LinkedHashMap<>();

  /**
   * What the rows of a table share.
   *
   * @param byProperty the columns that are not skipped
   */
  record Context(
      Problems problems,
      String path,
      HeadedTable table,
      Map<Node, List<Column>> byProperty,
      CellReader reader,
      RowFiles files) {}

  /** {@code object} is the row's own. */
  RowCells(Context context, Row row, Draft object) {
    this.context = context;
    this.table = context.table();
    this.row = row;
    this.object = object;
    files = context.files().of(row);
  }

  private List<Column> columns(Node property) {
    return context.byProperty().getOrDefault(property, List.of());
  }

  @Override
  public boolean hasColumn(Node property) {
    return !columns(property).isEmpty();
  }

  @Override
  public List<String> texts(Node property) {
    if (!table.dialect().isDate(property)) {
      return table.values(row, columns(property));
    }
    List<String> dates = new ArrayList<>();
    for (Column column : columns(property)) {
      for (String text : table.values(row, column)) {
        Optional<String> date =
            context.problems().attempt(place(column), () -> context.reader().date(text, column));
        date.ifPresent(dates::add);
        date.filter(read -> object.isNew())
            .ifPresent(read -> context.reader().noteRewriting(text, read, place(column), column));
      }
    }
    return List.copyOf(dates);
  }

  @Override
  public Place place(Node property) {
    return new Place(
        context.path(),
        row.number(),
        columns(property).stream().map(Column::heading).findFirst().orElse(""));
  }

  private Place place(Column column) {
    return new Place(context.path(), row.number(), column.heading());
  }

  @Override
  public String file(String name) {
    return context.files().require(name);
  }

  @Override
  public List<String> files() {
    return files;
  }

  /** The model comes first, because it gives the types of the others. */
  @Override
  public void fill(Draft draft, Predicate<Node> properties) {
    Set<Node> all = new LinkedHashSet<>(List.of(Hb.IS_OBJECT_TYPE));
    all.addAll(context.byProperty().keySet());
    for (Node property : all) {
      boolean isStored = !property.equals(Hb.STATE) && !property.getURI().startsWith("column:");
      if (isStored && hasColumn(property) && properties.test(property)) {
        fill(draft, property);
      }
    }
  }

  private void fill(Draft draft, Node property) {
    List<Node> stored = draft.values(property);
    Optional<Node> type = context.reader().valueType(draft, property);
    List<Node> values = new ArrayList<>();
    Set<String> languages = new HashSet<>();
    for (Column column : columns(property)) {
      languages.add(column.language());
      List<String> texts = table.values(row, column);
      context.reader().noteSplit(texts, place(column), column, stored);
      for (String text : texts) {
        context
            .problems()
            .attempt(
                place(column),
                () -> context.reader().read(text, place(column), column, type, stored))
            .ifPresent(read -> read.ifPresentOrElse(values::add, () -> keep(column, text)));
      }
    }
    draft.from(Prefixes.name(property), place(property).column());
    // What the columns cannot show, they do not remove.
    Predicate<Node> unseen =
        value ->
            value.isBlank()
                || (value.isLiteral() && value.getLiteralLexicalForm().isBlank())
                || !(languages.contains("")
                    || (value.isLiteral() && languages.contains(value.getLiteralLanguage())));
    boolean needed = property.equals(Hb.IS_OBJECT_TYPE) || property.equals(Hb.HAS_RIGHTS);
    if (!values.equals(stored.stream().filter(unseen.negate()).toList())
        && !(needed && values.isEmpty())) {
      draft.set(property, Stream.concat(values.stream(), stored.stream().filter(unseen)).toList());
    }
  }

  /** Keeps a value under its column's heading, unless the whole column is kept there. */
  void keep(Column column, String text) {
    if (!column.isKept()) {
      leftOver
          .computeIfAbsent(column.ownProperty(), none -> new ArrayList<>())
          .add(Values.text(text));
    }
  }

  /** Whether an earlier import has kept this very cell as text. Ask before it is filled in. */
  boolean wasKept(Column column) {
    List<String> stored = object.values(column.property()).stream().map(Values::string).toList();
    return column.isKept() && stored.containsAll(table.values(row, column));
  }

  /** Stores what was left over. What an earlier import left over goes, unless a column shows it. */
  void finish() {
    Set<Node> properties = new LinkedHashSet<>(leftOver.keySet());
    if (!object.isNew() && !table.isOwn()) {
      context
          .byProperty()
          .values()
          .forEach(columns -> columns.forEach(column -> properties.add(column.ownProperty())));
    }
    for (Node property : properties) {
      List<Node> values =
          new ArrayList<>(hasColumn(property) ? object.values(property) : List.of());
      values.addAll(leftOver.getOrDefault(property, List.of()));
      object.set(property, values);
    }
  }
}
