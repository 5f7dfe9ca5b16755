package homburg.csv;

import homburg.imports.Draft;
import homburg.imports.Place;
import homburg.objects.Pid;
import homburg.tables.Cells;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;

/** How the tables of one kind of collection differ from those of {@code import csv}. */
public interface Dialect {
  /** The dialect of {@code import csv} itself. */
  Dialect PLAIN = new Dialect() {};

  /** The column that has the pid. */
  Node PID = Column.PID;

  /** The column that names files. */
  Node FILE = Column.FILE;

  /** One row, whose cells have gone into its draft. */
  interface Line {
    boolean hasColumn(Node property);

    /** The texts of a property's cells. */
    List<String> texts(Node property);

    Place place(Node property);

    /** The path in the input of a file that lies beside the table, or a refusal. */
    String file(String name);

    /** The paths of the files in its {@code file} column. */
    List<String> files();

    /** Reads some columns into another object. */
    void fill(Draft other, Predicate<Node> properties);
  }

  /**
   * Headings in lower case, beside or in place of the usual ones. A property whose IRI starts with
   * {@code column:} is stored nowhere.
   */
  default Map<String, Node> headings() {
    return Map.of();
  }

  /** The models whose shapes give the types of values, beside those that the object has. */
  default List<Pid> models() {
    return List.of();
  }

  /** The values in a cell. */
  default List<String> split(Node property, String cell) {
    return Cells.split(cell);
  }

  /**
   * The pid that an id stands for, in the column {@link #PID} or in that of a relation. Empty
   * leaves it to the usual reading.
   */
  default Optional<Pid> pid(Node property, String id) {
    return Optional.empty();
  }

  /** Whether every value of a property must be a date, or {@code ..} for an open end. */
  default boolean isDate(Node property) {
    return false;
  }

  /** Whether a property is the row's own, and not one for {@link Line#fill}. */
  default boolean isOwn(Node property) {
    return true;
  }

  /** Gives the object its files, and its model unless it has one. */
  default void complete(Draft draft, Line line) {
    draft.attach(line.files());
  }
}
