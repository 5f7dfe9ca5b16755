package homburg.csv;

import homburg.core.HomburgException;
import homburg.imports.Draft;
import homburg.imports.Intake;
import homburg.imports.Place;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.tables.Dates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Reads the values of a table's cells, and reports each kind of change that it makes to them. */
final class CellReader {
  private final Intake intake;
  private final HeadedTable table;
  private final TableSurvey survey;
  private final boolean isStrict;
  private final Map<List<Pid>, Map<Node, Optional<Node>>> valueTypes = new HashMap<>();

  /** The first message of each kind for each column. Its repetitions are counted. */
  private final Map<List<Object>, String> messages = new HashMap<>();

  private @Nullable Boolean isDecodable;

  private enum Kind {
    MISFIT,
    REWRITTEN,
    DAY_COUNT
  }

  CellReader(Intake intake, HeadedTable table, TableSurvey survey) {
    this.intake = intake;
    this.table = table;
    this.survey = survey;
    isStrict = table.isOwn();
  }

  /** The type that the object's models, or those of the dialect, want for a property's values. */
  Optional<Node> valueType(Draft draft, Node property) {
    Stream<Pid> own =
        draft.values(Hb.IS_OBJECT_TYPE).stream().flatMap(model -> Pid.of(model).stream());
    List<Pid> models = Stream.concat(own, table.dialect().models().stream()).toList();
    return valueTypes
        .computeIfAbsent(models, key -> new HashMap<>())
        .computeIfAbsent(
            property,
            key ->
                intake.lineage(models).stream()
                    .flatMap(model -> model.valueType(property).stream())
                    .findFirst());
  }

  /**
   * Reads one value.
   *
   * @return nothing if it does not fit its property, and is to be kept under the column's heading
   * @throws HomburgException as INVALID if it does not fit, in a table that was made for Homburg
   */
  Optional<Node> read(
      String text, Place place, Column column, Optional<Node> type, List<Node> stored) {
    Optional<Node> unchanged = CellValues.asStored(text, column, stored);
    if (unchanged.isPresent() && !table.dialect().isDate(column.property())) {
      return unchanged;
    }
    checkText(text, place, column);
    if (!isStrict && !table.dialect().accepts(column.property(), text)) {
      warn(
          place,
          column,
          Kind.MISFIT,
          "'%s' is no value of %s, and is kept under its heading."
              .formatted(text, Prefixes.name(column.property())));
      return Optional.empty();
    }
    try {
      Node value = value(text, column, type, stored);
      if (value.isLiteral() && value.getLiteralLanguage().isEmpty() && !stored.contains(value)) {
        noteRewriting(text, value.getLiteralLexicalForm(), place, column);
      }
      return Optional.of(value);
    } catch (HomburgException e) {
      if (isStrict || CellValues.RELATIONS.contains(column.property())) {
        throw e;
      }
      boolean takesText = type.isEmpty() && !table.dialect().isDate(column.property());
      warn(
          place,
          column,
          Kind.MISFIT,
          e.getMessage()
              + (takesText ? " It is kept as it is typed." : " It is kept under its heading."));
      return takesText ? Optional.of(Values.text(text)) : Optional.empty();
    }
  }

  private Node value(String text, Column column, Optional<Node> type, List<Node> stored) {
    if (table.dialect().isDate(column.property())) {
      return Values.text(date(text, column));
    }
    return table
        .dialect()
        .pid(column.property(), text)
        .map(Pid::node)
        .orElseGet(
            () ->
                CellValues.read(
                    text,
                    column,
                    type,
                    stored,
                    survey.of(column).format(),
                    intake.options().dayFirst()));
  }

  /**
   * Reads what must be a date, into ISO 8601.
   *
   * @throws HomburgException as INVALID if it is none
   */
  String date(String text, Column column) {
    if (text.equals("..")) {
      return text;
    }
    return Dates.read(text, survey.of(column).format().dayFirst(intake.options().dayFirst()))
        .orElseThrow(
            () ->
                HomburgException.invalid(
                    "'"
                        + text
                        + "' is not a date. Write it like 2021-06-01 or 2021-06-01 20:30:00."));
  }

  void noteRewriting(String text, String read, Place place, Column column) {
    if (!text.equals(read) && !text.startsWith("\"")) {
      warn(place, column, Kind.REWRITTEN, "'%s' is read as %s.".formatted(text, read));
    }
  }

  private void checkText(String text, Place place, Column column) {
    if (text.indexOf('\uFFFD') >= 0) {
      if (isDecodable == null) {
        isDecodable = Uncheck.get(table.table()::isDecodable);
      }
      if (!isDecodable) {
        throw HomburgException.invalid(
            "The text has bytes that are not in the table's encoding. Save the table as UTF-8, or"
                + " give --encoding.");
      }
      intake
          .problems()
          .warning(
              place,
              "The text has the replacement character U+FFFD, where some earlier program lost a"
                  + " letter. It is kept.");
    }
    if (text.matches("[1-9][0-9]{4}") && KnownProperties.isDate(column.property())) {
      warn(
          place,
          column,
          Kind.DAY_COUNT,
          "'"
              + text
              + "' is kept as it is, but looks like a spreadsheet's count of days. Format the"
              + " column as dates before you save it.");
    }
  }

  /** Warns where a bar may be part of a text, and was taken to separate two. */
  void noteSplit(List<String> values, Place place, Column column, List<Node> stored) {
    boolean mayBeOneText = column.isKept() || KnownProperties.isProse(column.property());
    if (values.size() > 1 && stored.size() < 2 && column.split().isEmpty() && mayBeOneText) {
      intake
          .problems()
          .warning(
              place,
              "The cell of "
                  + column.heading()
                  + " is split at | into several values. To keep it whole, write \\| or give"
                  + " --split none.");
    }
  }

  private void warn(Place place, Column column, Kind kind, String message) {
    intake
        .problems()
        .warning(place, messages.computeIfAbsent(List.of(column.index(), kind), first -> message));
  }
}
