package homburg.csv;

import homburg.core.HomburgException;
import homburg.objects.BuiltIn;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.repository.View;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;

/**
 * Settles from their values what columns hold. Other systems also have columns called model,
 * rights, parent, state and order, and those are kept as description. A slip in a column of
 * Homburg's own stays an error.
 */
final class ColumnJudge {
  /** So many ids in a hundred may be used twice. */
  private static final int MOST_REPEATS = 10;

  private static final List<String> STATES = List.of("active", "draft", "deleted");
  private static final List<String> RIGHTS = List.of("public", "private", "view-only");

  private final HeadedTable table;
  private final TableSurvey survey;
  private final View view;
  private final Set<String> pids = new HashSet<>();
  private final Optional<Column> key;
  private final boolean isOfOtherSystem;

  ColumnJudge(HeadedTable table, TableSurvey survey, View view) {
    this.table = table;
    this.survey = survey;
    this.view = view;
    table.columns(Column.PID).forEach(column -> pids.addAll(survey.of(column).distinct()));
    key =
        table.columns().stream()
            .filter(this::mayIdentify)
            .min(Comparator.comparingInt(ColumnJudge::rankAsKey));
    isOfOtherSystem =
        table.columns().stream().anyMatch(column -> column.origin() == Column.Origin.OTHER_SYSTEM);
  }

  private static int rankAsKey(Column column) {
    return column.origin() == Column.Origin.MAP && column.use() == Column.Use.ID
        ? -1
        : OtherHeadings.rank(column.heading());
  }

  private boolean mayIdentify(Column column) {
    TableSurvey.Values values = survey.of(column);
    if (values.filled() == 0 || !values.hasOneInEachCell()) {
      return false;
    }
    if (column.use() == Column.Use.ID) {
      return column.origin() == Column.Origin.MAP
          || values.repeats() <= Math.max(1, values.filled() * MOST_REPEATS / 100);
    }
    return column.use() == Column.Use.NONE
        && KnownProperties.isIdentifier(column.property())
        && values.repeats() == 0
        && values.filled() == survey.rows();
  }

  List<Column> columns() {
    return table.columns().stream().map(this::settled).toList();
  }

  private Column settled(Column column) {
    if (key.filter(column::equals).isPresent()) {
      return column.usedAs(Column.Use.ID);
    }
    Set<String> values = survey.of(column).distinct();
    return switch (column.use()) {
      case ID -> column.usedAs(Column.Use.NONE);
      // A column called "collection" mostly has names.
      case PARENT ->
          OtherHeadings.bare(column.heading()).equals("collection") && !hasIds(values)
              ? column.usedAs(Column.Use.NONE)
              : column;
      case NONE -> values.isEmpty() ? column : byProperty(column, values);
      default -> column;
    };
  }

  private Column byProperty(Column column, Set<String> values) {
    Node property = column.property();
    if (property.equals(Hb.IS_PART_OF) && hasIds(values)) {
      return column.kept(Column.Use.PARENT);
    }
    if (column.origin() == Column.Origin.UNKNOWN) {
      // A slip in one of these headings must not publish a row.
      boolean isNear =
          Spellings.corrected(column, Set.of())
              .filter(name -> name.matches("rights|state"))
              .isPresent();
      return isNear ? column.usedAs(Column.Use.VISIBILITY) : column;
    }
    if (column.origin() == Column.Origin.MAP
        || column.heading().contains(":")
        || isOwn(property, values)) {
      return column;
    }
    if (property.equals(Hb.HAS_RIGHTS)) {
      return column.as(Prefixes.term("dc:rights"));
    }
    return column.kept(property.equals(Hb.STATE) ? Column.Use.VISIBILITY : Column.Use.NONE);
  }

  private boolean hasIds(Set<String> values) {
    Set<String> ids = key.map(column -> survey.of(column).distinct()).orElse(Set.of());
    return values.stream()
        .flatMap(value -> RowLinks.ids(value, ids::contains).stream())
        .anyMatch(id -> ids.contains(id) && !pids.contains(id));
  }

  private boolean isOwn(Node property, Set<String> values) {
    if (property.equals(Hb.IS_OBJECT_TYPE)) {
      return areModels(values);
    }
    if (property.equals(Hb.HAS_RIGHTS)) {
      return areRights(values);
    }
    if (property.equals(Hb.IS_PART_OF)) {
      return values.stream().anyMatch(this::isParent);
    }
    if (property.equals(Hb.STATE)) {
      return values.stream().allMatch(value -> isOrIsNear(value, STATES));
    }
    return !property.equals(Hb.ORDER)
        || values.stream().anyMatch(value -> value.matches("[^\\p{L}]*[0-9][^\\p{L}]*"));
  }

  private boolean areModels(Set<String> values) {
    Predicate<String> isModel = value -> names(value, Hb.IS_OBJECT_TYPE, BuiltIn.MODEL);
    return values.stream().anyMatch(value -> value.matches("(?s)(" + Pid.NAMESPACE + ")?model:.*"))
        || values.stream()
            .anyMatch(isModel.and(value -> value.contains(":") || !value.matches(".*[a-z].*")))
        || values.stream().allMatch(isModel.and(this::isNotAnothersSpelling));
  }

  private boolean areRights(Set<String> values) {
    return values.stream().anyMatch(value -> value.matches("(" + Pid.NAMESPACE + ")?rights:\\S+"))
        || values.stream()
            .allMatch(
                value ->
                    isNotAnothersSpelling(value)
                        && (isOrIsNear(value, RIGHTS)
                            || names(value, Hb.HAS_RIGHTS, BuiltIn.RIGHTS)));
  }

  /** In another system's table, "Image" and "Public" are that system's words. */
  private boolean isNotAnothersSpelling(String value) {
    return !(isOfOtherSystem && value.matches("[A-Z][a-z]+"));
  }

  private static boolean isOrIsNear(String value, List<String> words) {
    return words.stream()
        .anyMatch(word -> word.equalsIgnoreCase(value) || Spellings.areNear(value, word));
  }

  private boolean isParent(String value) {
    Optional<Pid> pid = target(value, Hb.IS_PART_OF);
    return table.dialect().pid(Hb.IS_PART_OF, value).isPresent()
        || pid.filter(found -> pids.contains(found.value()) || view.find(found).isPresent())
            .isPresent()
        || (pid.isPresent() && table.isOwn() && (value.contains(":") || !pids.isEmpty()));
  }

  /** Whether a value names a row of the table, or a stored object of a model. */
  private boolean names(String value, Node relation, Pid model) {
    return target(value, relation)
        .filter(
            pid ->
                pids.contains(pid.value())
                    || view.find(pid)
                        .filter(found -> Inference.isA(found, model, view::find))
                        .isPresent())
        .isPresent();
  }

  private static Optional<Pid> target(String value, Node relation) {
    try {
      return Pid.of(CellValues.reference(value.replaceFirst("^<(.*)>$", "$1"), relation));
    } catch (HomburgException e) {
      return Optional.empty();
    }
  }
}
