package homburg.csv;

import homburg.core.HomburgException;
import homburg.imports.Intake;
import homburg.imports.Names;
import homburg.imports.Place;
import homburg.objects.Pid;
import homburg.tables.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** Gives each row its pid, so that the same row gets the same one in a second import. */
final class RowIds {
  /** What DSpace writes for the id of a new item. */
  static final List<String> NEW = List.of("+");

  private final Intake intake;
  private final HeadedTable table;
  private final Optional<Column> key;
  private final Optional<IdScope> scope;
  private final Map<Pid, Integer> occurrences = new HashMap<>();
  private final Map<String, Pid> byId = new HashMap<>();

  RowIds(Intake intake, String path, HeadedTable table, TableSurvey survey, RowFiles files) {
    this.intake = intake;
    this.table = table;
    key = table.columns(Column.Use.ID).stream().findFirst();
    scope = key.map(column -> new IdScope(intake, path, table, survey, files, column));
  }

  Optional<String> id(Row row) {
    return key.map(column -> table.values(row, column))
        .filter(values -> !values.equals(NEW))
        .flatMap(values -> values.stream().findFirst());
  }

  /**
   * Call it once for each row, in their order.
   *
   * @throws HomburgException as INVALID if the row states a pid that is none
   */
  Pid assign(Row row, Place place, List<String> files) {
    Optional<String> id = id(row);
    Pid pid = stated(row).orElseGet(() -> derived(row, id, files));
    if (id.isPresent() && byId.putIfAbsent(id.get(), pid) != null) {
      intake
          .problems()
          .warning(
              place.in(key.orElseThrow().heading()),
              "An earlier row has the id '%s' too. This row is an object of its own."
                  .formatted(id.get()));
    }
    return pid;
  }

  private Optional<Pid> stated(Row row) {
    List<String> stated = table.values(row, Column.PID);
    if (stated.size() > 1) {
      throw HomburgException.invalid("The row has " + stated.size() + " pids. Give one.");
    }
    return stated.stream()
        .findFirst()
        .map(
            text ->
                table.dialect().pid(Column.PID, text).orElseGet(() -> Pid.abbreviated(text, "")));
  }

  private Pid derived(Row row, Optional<String> id, List<String> files) {
    if (id.isEmpty() || !key.orElseThrow().isKept()) {
      Pid byContent = counted(byContent(row, files));
      // Earlier releases knew a row with an identifier by its content too.
      if (id.isEmpty() || intake.view().listed(byContent).isPresent()) {
        return byContent;
      }
    }
    return counted(scope.orElseThrow().pid(id.orElseThrow()));
  }

  private Pid counted(Pid pid) {
    int occurrence = occurrences.merge(pid, 1, Integer::sum);
    return occurrence == 1 ? pid : Pid.derived(pid, occurrence);
  }

  /** Without an id, a row is known by its files, or else by all that it says. */
  private Pid byContent(Row row, List<String> files) {
    List<String> identity = new ArrayList<>();
    for (String file : files) {
      identity.add(Names.lastOf(file) + " " + intake.tree().get(file).bytes().digest());
    }
    if (files.isEmpty()) {
      Map<Node, List<String>> said = new HashMap<>();
      for (Column column : table.columns()) {
        table
            .values(row, column)
            .forEach(
                value ->
                    said.computeIfAbsent(column.property(), none -> new ArrayList<>()).add(value));
      }
      said.forEach((property, values) -> identity.add(property + " " + values));
      Collections.sort(identity);
    }
    return Pid.derived("csv", String.valueOf(intake.options().parent()), identity);
  }

  boolean has(String id) {
    return byId.containsKey(id);
  }

  /** The object with an id: that of a row, of a row of an earlier table, or with it as its pid. */
  Optional<Pid> find(String id) {
    return Optional.ofNullable(byId.get(id))
        .or(() -> scope.flatMap(ids -> ids.ofEarlierTable(id)))
        .or(
            () ->
                Pid.parse(id)
                    .filter(pid -> id.contains(":") && intake.view().find(pid).isPresent()));
  }
}
