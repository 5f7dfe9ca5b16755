package homburg.csv;

import homburg.exports.ExportFormat;
import homburg.exports.Selection;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ontologies.ColumnTerms;
import homburg.ontologies.Hb;
import homburg.ontologies.Ontologies;
import homburg.ontologies.Prefixes;
import homburg.tables.Cells;
import homburg.tables.Row;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import org.apache.jena.graph.Node;

/**
 * The export format {@code csv}, which writes the descriptions of an object and all below it as a
 * table that can be edited and imported again. FILEs and nested values are left out.
 *
 * <p>It has no state, so one instance may serve many threads.
 */
public final class CsvExport implements ExportFormat {
  @Override
  public String name() {
    return "csv";
  }

  @Override
  public String mediaType() {
    return "text/csv; charset=UTF-8";
  }

  @Override
  public String extension() {
    return "csv";
  }

  @Override
  public void write(Selection selection, OutputStream out) throws IOException {
    List<Pid> pids = selection.withMembers();
    Set<Node> used = new TreeSet<>(Comparator.comparing(Prefixes::name));
    used.addAll(List.of(Column.PID, Hb.IS_PART_OF, Hb.STATE));
    selection.read(pids).forEach(object -> addProperties(object, used));
    List<Node> columns =
        Stream.concat(Column.SHORT.values().stream().filter(used::contains), used.stream())
            .distinct()
            .toList();
    CSVPrinter table = Cells.printer(out);
    table.printRecord(headings(columns));
    for (Pid pid : pids) {
      for (DigitalObject object : selection.read(List.of(pid)).toList()) {
        table.printRecord(columns.stream().map(column -> Cells.join(values(object, column))));
      }
    }
    table.flush();
  }

  /** A column that an import kept gets its heading back, unless that would be read otherwise. */
  private static List<String> headings(List<Node> properties) {
    List<String> headings = new ArrayList<>();
    properties.forEach(
        property ->
            headings.add(ColumnTerms.heading(property).orElseGet(() -> Column.nameOf(property))));
    Headings reader = new Headings(Set.of(), Dialect.PLAIN);
    for (int i = 0; i < headings.size(); i++) {
      String heading = Row.clean(headings.get(i));
      boolean isReadBack = reader.read(i, heading).property().equals(properties.get(i));
      headings.set(i, isReadBack ? Cells.inert(heading) : Prefixes.name(properties.get(i)));
    }
    return headings;
  }

  /** Adds the properties that a cell can show. FILEs and nested values have no column. */
  private static void addProperties(DigitalObject object, Set<Node> used) {
    for (Map.Entry<Node, List<Node>> entry : object.description().properties().entrySet()) {
      if (!Ontologies.FILE_RELATIONS.contains(entry.getKey())
          && !entry.getValue().stream().allMatch(Node::isBlank)) {
        used.add(entry.getKey());
      }
    }
  }

  private static List<String> values(DigitalObject object, Node column) {
    if (column.equals(Column.PID) || column.equals(Hb.STATE)) {
      return List.of(column.equals(Column.PID) ? object.pid().value() : object.state().label());
    }
    return object.description().values(column).stream()
        .filter(value -> !value.isBlank())
        .map(value -> CellValues.write(column, value))
        .toList();
  }
}
