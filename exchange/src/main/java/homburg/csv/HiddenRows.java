package homburg.csv;

import homburg.imports.Draft;
import homburg.imports.Intake;
import homburg.imports.Place;
import homburg.objects.BuiltIn;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.ontologies.Hb;
import homburg.tables.Row;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Obeys the cells that say that a row is private or not published, for that row and all below it. A
 * cell that an earlier import has stored is not obeyed again, so what staff have published since
 * stays so.
 */
final class HiddenRows {
  private final Intake intake;
  private final HeadedTable table;
  private final List<Column> columns;

  /** For objects that are new, and for those that are stored. */
  private final Map<Visibility, Set<Pid>> ifNew = new EnumMap<>(Visibility.class);

  private final Map<Visibility, Set<Pid>> inAnyCase = new EnumMap<>(Visibility.class);

  HiddenRows(Intake intake, HeadedTable table) {
    this.intake = intake;
    this.table = table;
    columns = table.columns().stream().filter(Visibility::mayBeSaidBy).toList();
  }

  void see(Row row, Place place, Pid pid) {
    for (Column column : columns) {
      for (String value : table.values(row, column)) {
        Visibility.of(column, value).ifPresent(said -> note(said, place, pid, column, value));
      }
    }
  }

  private void note(Visibility said, Place place, Pid pid, Column column, String value) {
    ifNew.computeIfAbsent(said, none -> new HashSet<>()).add(pid);
    boolean isStored =
        intake
            .view()
            .find(pid)
            .filter(object -> object.description().texts(column.property()).contains(value))
            .isPresent();
    if (!isStored) {
      inAnyCase.computeIfAbsent(said, none -> new HashSet<>()).add(pid);
      intake
          .problems()
          .warning(
              place.in(column.heading()),
              "The row and all below it %s, because %s is '%s'."
                  .formatted(
                      said == Visibility.PRIVATE ? "are private" : "are drafts",
                      column.heading(),
                      value));
    }
  }

  /** Call it once all rows have been seen. */
  void passDown(RowLinks links) {
    ifNew.values().forEach(links::addAllBelow);
    inAnyCase.values().forEach(links::addAllBelow);
  }

  void applyTo(Draft draft) {
    Map<Visibility, Set<Pid>> hidden = draft.isNew() ? ifNew : inAnyCase;
    if (hidden.getOrDefault(Visibility.PRIVATE, Set.of()).contains(draft.pid())) {
      draft.set(Hb.HAS_RIGHTS, BuiltIn.PRIVATE.node());
    }
    if (hidden.getOrDefault(Visibility.UNPUBLISHED, Set.of()).contains(draft.pid())) {
      draft.state(State.DRAFT);
    }
  }
}
