package homburg.csv;

import homburg.ontologies.ColumnTerms;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * How one column is read.
 *
 * @param property what gets its values, or {@link #PID} or {@link #FILE}
 * @param language that of its text, as in {@code title@en}, or empty
 * @param split what separates its values, or {@link #NO_SPLIT}; empty leaves it to the dialect
 */
record Column(
    int index,
    String heading,
    Origin origin,
    Use use,
    Node property,
    String language,
    String split) {
  static final Node PID = NodeFactory.createURI("column:pid");
  static final Node FILE = NodeFactory.createURI("column:file");
  static final String NO_SPLIT = "none";

  /** The headings that are not the name of their property. */
  static final Map<String, Node> SHORT = shortNames();

  /** Whose heading it is. */
  enum Origin {
    /** Homburg's or the dialect's. */
    OWN,
    OTHER_SYSTEM,
    UNKNOWN,
    MAP
  }

  /** What is done with its values, besides storing them. */
  enum Use {
    NONE,
    /** They identify the rows. */
    ID,
    /** They are the ids of the rows' parents. */
    PARENT,
    CHILDREN,
    FILES,
    /** They may say that a row is private or not published. */
    VISIBILITY,
    /** They are not even stored. */
    SKIP
  }

  private static Map<String, Node> shortNames() {
    Map<String, Node> names = new LinkedHashMap<>();
    names.put("pid", PID);
    names.put("model", Hb.IS_OBJECT_TYPE);
    names.put("parent", Hb.IS_PART_OF);
    names.put("order", Hb.ORDER);
    names.put("rights", Hb.HAS_RIGHTS);
    names.put("state", Hb.STATE);
    names.put("file", FILE);
    Terms.DUBLIN_CORE.forEach(
        element -> names.putIfAbsent(element, Prefixes.term("dc:" + element)));
    return Collections.unmodifiableMap(names);
  }

  /** The short name of a property if it has one, or else its prefixed name or IRI. */
  static String nameOf(Node property) {
    return SHORT.entrySet().stream()
        .filter(entry -> entry.getValue().equals(property))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseGet(() -> Prefixes.name(property));
  }

  static Column unknown(int index, String heading) {
    return new Column(
        index, heading, Origin.UNKNOWN, Use.NONE, ColumnTerms.property(heading), "", "");
  }

  /** The property that keeps values under this column's heading. */
  Node ownProperty() {
    return ColumnTerms.property(heading);
  }

  boolean isKept() {
    return ColumnTerms.heading(property).isPresent();
  }

  /** The same column, kept under its own heading. */
  Column kept(Use other) {
    return new Column(index, heading, origin, other, ownProperty(), "", split);
  }

  Column as(Node other) {
    return new Column(index, heading, origin, use, other, language, split);
  }

  Column usedAs(Use other) {
    return new Column(index, heading, origin, other, property, language, split);
  }

  Column from(Origin other) {
    return new Column(index, heading, other, use, property, language, split);
  }

  Column in(String otherLanguage) {
    return new Column(index, heading, origin, use, property, otherLanguage, split);
  }

  Column splitAt(String separators) {
    return new Column(index, heading, origin, use, property, language, separators);
  }
}
