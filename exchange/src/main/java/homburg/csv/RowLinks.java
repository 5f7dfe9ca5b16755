package homburg.csv;

import homburg.imports.Draft;
import homburg.imports.Intake;
import homburg.imports.Place;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.tables.Cells;
import homburg.tables.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Which rows are part of which, by pids or by the table's own ids. */
final class RowLinks {
  private final Intake intake;
  private final HeadedTable table;
  private final RowIds ids;
  private final List<Column> parentColumns;
  private final List<Column> childColumns;
  private final List<Column> pidColumns;
  private final List<Mention> mentions = new ArrayList<>();
  private final Set<Pid> rows = new LinkedHashSet<>();
  private final Map<Pid, Set<Pid>> parentsById = new HashMap<>();
  private final Map<Pid, Set<Pid>> children = new HashMap<>();

  /** An id in a row's cell. */
  private record Mention(Pid row, Place place, String cell, boolean isParent) {}

  RowLinks(Intake intake, HeadedTable table, RowIds ids) {
    this.intake = intake;
    this.table = table;
    this.ids = ids;
    pidColumns = table.columns(Hb.IS_PART_OF);
    // In an export, the ids that a first import kept are only description.
    boolean isExport = !pidColumns.isEmpty() && !table.columns(Column.PID).isEmpty();
    parentColumns = isExport ? List.of() : table.columns(Column.Use.PARENT);
    childColumns = isExport ? List.of() : table.columns(Column.Use.CHILDREN);
  }

  /** A cell that is no id may list some. */
  static List<String> ids(String cell, Predicate<String> isId) {
    return isId.test(cell) ? List.of(cell) : Cells.split(cell, ";");
  }

  void see(Row row, Place place, Pid pid) {
    rows.add(pid);
    for (String parent : table.values(row, pidColumns)) {
      Pid.parse(parent.replace(Pid.NAMESPACE, "")).ifPresent(found -> childrenOf(found).add(pid));
    }
    for (Column column : Stream.concat(parentColumns.stream(), childColumns.stream()).toList()) {
      for (String cell : table.values(row, column)) {
        mentions.add(
            new Mention(pid, place.in(column.heading()), cell, column.use() == Column.Use.PARENT));
      }
    }
  }

  private Set<Pid> childrenOf(Pid parent) {
    return children.computeIfAbsent(parent, none -> new LinkedHashSet<>());
  }

  /** Call it once all rows have been seen. */
  void resolve() {
    Map<String, Optional<Pid>> found = new HashMap<>();
    Map<List<Pid>, Place> places = new HashMap<>();
    Set<Pid> namedAsParents = new LinkedHashSet<>();
    for (Mention mention : mentions) {
      for (String id : ids(mention.cell(), ids::has)) {
        Optional<Pid> other =
            found
                .computeIfAbsent(id, ids::find)
                .filter(pid -> mention.isParent() || rows.contains(pid));
        if (other.isEmpty()) {
          intake
              .problems()
              .warning(mention.place(), "No row has this id, so it is only kept as text.");
          continue;
        }
        Pid parent = mention.isParent() ? other.get() : mention.row();
        Pid child = mention.isParent() ? mention.row() : other.get();
        parentsById.computeIfAbsent(child, none -> new LinkedHashSet<>()).add(parent);
        childrenOf(parent).add(child);
        other.filter(pid -> mention.isParent()).ifPresent(namedAsParents::add);
        places.putIfAbsent(List.of(parent, child), mention.place());
      }
    }
    Set<Pid> visited = new HashSet<>();
    // What a row calls its parent is the likeliest top of a cycle.
    Stream.concat(namedAsParents.stream(), rows.stream())
        .forEach(top -> breakCycles(top, visited, places));
  }

  /** Goes down depth first, without recursion, because a chain may be as long as the table. */
  private void breakCycles(Pid top, Set<Pid> visited, Map<List<Pid>, Place> places) {
    Deque<Map.Entry<Pid, Iterator<Pid>>> path = new ArrayDeque<>();
    Set<Pid> above = new HashSet<>();
    Consumer<Pid> enter =
        pid -> {
          if (visited.add(pid)) {
            above.add(pid);
            path.push(Map.entry(pid, children.getOrDefault(pid, Set.of()).iterator()));
          }
        };
    enter.accept(top);
    while (!path.isEmpty()) {
      Pid parent = path.element().getKey();
      Iterator<Pid> below = path.element().getValue();
      if (!below.hasNext()) {
        above.remove(path.pop().getKey());
        continue;
      }
      Pid child = below.next();
      Place place = places.get(List.of(parent, child));
      if (place != null && above.contains(child)) {
        below.remove();
        Objects.requireNonNull(parentsById.get(child)).remove(parent);
        intake
            .problems()
            .warning(place, "This would make a row part of itself, so it is only kept as text.");
      }
      enter.accept(child);
    }
  }

  boolean isParent(Pid pid) {
    return !children.getOrDefault(pid, Set.of()).isEmpty();
  }

  void addAllBelow(Set<Pid> pids) {
    Deque<Pid> waiting = new ArrayDeque<>(pids);
    while (!waiting.isEmpty()) {
      children.getOrDefault(waiting.remove(), Set.of()).stream()
          .filter(pids::add)
          .forEach(waiting::add);
    }
  }

  /** Gives an object the parents that ids name. Those that it has outside the table stay. */
  void applyTo(Draft draft) {
    if (parentColumns.isEmpty() && childColumns.isEmpty()) {
      return;
    }
    Set<Pid> byId = parentsById.getOrDefault(draft.pid(), Set.of());
    List<Node> before = draft.values(Hb.IS_PART_OF);
    Optional<Node> top = Optional.ofNullable(intake.options().parent()).map(Pid::node);
    Set<Node> parents = new LinkedHashSet<>();
    byId.forEach(parent -> parents.add(parent.node()));
    for (Node parent : before) {
      boolean isReplaced =
          (pidColumns.isEmpty() && Pid.of(parent).filter(rows::contains).isPresent())
              || (!byId.isEmpty() && top.equals(Optional.of(parent)));
      if (!isReplaced) {
        parents.add(parent);
      }
    }
    if (parents.isEmpty() && !before.isEmpty()) {
      top.ifPresent(parents::add);
    }
    if (!parents.equals(Set.copyOf(before))) {
      draft.set(Hb.IS_PART_OF, List.copyOf(parents));
    }
  }
}
