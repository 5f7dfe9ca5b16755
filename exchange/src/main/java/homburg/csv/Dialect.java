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

/**
 * Says how the tables of one kind of collection differ from those of {@code import csv}. Each
 * default is what that import does. {@link Tables} calls a dialect on the thread that reads the
 * table.
 */
public interface Dialect {
  /** The dialect of {@code import csv} itself. */
  Dialect PLAIN = new Dialect() {};

  /** Stands in place of a property for the column that has the pid. */
  Node PID = Column.PID;

  /** Stands in place of a property for the column that names files. */
  Node FILE = Column.FILE;

  /** One row of the table, whose own cells have already been read into its draft. */
  interface Line {
    /** Whether the table has a column for a property, even if this row's cell is empty. */
    boolean hasColumn(Node property);

    /**
     * The values in a property's cells, from left to right. Those of a {@link Dialect#isDate date}
     * are in ISO 8601, and one that is no date is noted as an error and left out.
     */
    List<String> texts(Node property);

    /** The position of the property's first cell in this row, for a problem with its value. */
    Place place(Node property);

    /**
     * Finds a file by its name relative to the table's folder, and returns its path in the input.
     *
     * @throws homburg.core.HomburgException as INVALID if the file is not there, or the name leads
     *     outside the table's folder
     */
    String file(String name);

    /**
     * The paths in the input of the files that the {@code file} column names and that were found.
     */
    List<String> files();

    /**
     * Reads the cells of the properties that pass a test into another object, such as a FILE of the
     * row's object.
     */
    void fill(Draft other, Predicate<Node> properties);
  }

  /**
   * The dialect's own headings with their properties, beside or in place of the usual ones. They
   * match whatever the case, spaces and underscores. A property whose IRI starts with {@code
   * column:} is not stored, but can be read with {@link Line#texts}.
   */
  default Map<String, Node> headings() {
    return Map.of();
  }

  /** The prefixes whose terms may head a column without the prefix, the likeliest first. */
  default List<String> vocabularies() {
    return List.of();
  }

  /**
   * Whether a property takes a value. In a table of another system, one that it does not take is
   * kept under its column's heading. A table that was made for Homburg is left to the models.
   */
  default boolean accepts(Node property, String value) {
    return true;
  }

  /** The models whose shapes give the types of values, beside those that the object has. */
  default List<Pid> models() {
    return List.of();
  }

  /** Splits the text of a cell into its values, unless the user has said how. It is not empty. */
  default List<String> split(Node property, String cell) {
    return Cells.split(cell);
  }

  /**
   * Translates an id in the column {@link #PID}, or in that of a relation, into a pid. It is asked
   * about the values of every stored column that is not one of dates.
   *
   * @return nothing if the text is to be read in the usual way
   */
  default Optional<Pid> pid(Node property, String id) {
    return Optional.empty();
  }

  /** Whether every value of a property must be a date, or {@code ..} for an open end. */
  default boolean isDate(Node property) {
    return false;
  }

  /**
   * Whether a property's cells are read into the row's object. If not, {@link #complete} may read
   * them into another with {@link Line#fill}.
   */
  default boolean isOwn(Node property) {
    return true;
  }

  /**
   * Finishes the row's object after its cells have been read, and must not submit it. By default
   * this attaches the row's files, from which a new object also gets the model and title that it
   * lacks.
   *
   * @throws homburg.core.HomburgException as INVALID to refuse the row, which is noted as an error
   */
  default void complete(Draft draft, Line line) {
    draft.attach(line.files());
  }
}
