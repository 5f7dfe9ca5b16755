package homburg.mods;

import homburg.disk.Sha256;
import homburg.objects.Description;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;

/**
 * One value of a property, as a record gives it or as an object has it.
 *
 * @param value a blank node stands for its parts
 */
record MappedValue(Node property, Node value, List<MappedValue> parts) {
  private static final int DIGITS = 10;
  private static final int DEEPEST = 8;

  /** The values of an object's property. */
  static List<MappedValue> of(Description description, Node property) {
    Set<Node> seen = new HashSet<>();
    return description.values(property).stream()
        .map(value -> of(description, property, value, seen, 0))
        .toList();
  }

  private static MappedValue of(
      Description description, Node property, Node value, Set<Node> seen, int depth) {
    List<MappedValue> parts = new ArrayList<>();
    if (value.isBlank() && depth < DEEPEST && seen.add(value)) {
      description
          .properties(value)
          .forEach(
              (inner, values) ->
                  values.forEach(each -> parts.add(of(description, inner, each, seen, depth + 1))));
    }
    return new MappedValue(property, value, parts);
  }

  /** A short digest, by which the value is known again. */
  String digest() {
    Object said =
        value.isBlank()
            ? parts.stream().map(MappedValue::digest).sorted().distinct().toList()
            : value;
    return Sha256.of(property + " " + said).substring(0, DIGITS);
  }

  /** Adds it and its parts as statements, with new blank nodes. */
  void addTo(List<Triple> graph, Node subject) {
    Node node = value.isBlank() ? NodeFactory.createBlankNode() : value;
    graph.add(Triple.create(subject, property, node));
    parts.forEach(part -> part.addTo(graph, node));
  }
}
