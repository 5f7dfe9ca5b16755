package homburg.models;

import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.engine.ShaclPaths;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Prologue;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.PathWriter;

/**
 * A SHACL path from one object to others. Unlike Jena's evaluation, it keeps the order of values.
 */
public final class Route {
  private final org.apache.jena.sparql.path.Path path;

  Route(Graph graph, Node start) {
    path = ShaclPaths.parsePath(graph, start);
  }

  /**
   * The objects at the end of the path, each once. What the holdings do not have is not passed
   * through.
   */
  public List<DigitalObject> follow(DigitalObject from, Holdings holdings) {
    return step(path, false, from.pid().node(), holdings)
        .distinct()
        .flatMap(node -> Pid.of(node).flatMap(holdings::find).stream())
        .toList();
  }

  private static Stream<Node> step(
      org.apache.jena.sparql.path.Path path, boolean backwards, Node from, Holdings holdings) {
    if (path instanceof P_Link link) {
      return backwards
          ? holdings.referrers(link.getNode(), from).stream().map(Pid::node)
          : values(from, link.getNode(), holdings);
    }
    if (path instanceof P_Inverse inverse) {
      return step(inverse.getSubPath(), !backwards, from, holdings);
    }
    if (path instanceof P_Alt either) {
      return Stream.of(either.getLeft(), either.getRight())
          .flatMap(branch -> step(branch, backwards, from, holdings));
    }
    if (path instanceof P_Seq sequence) {
      return step(backwards ? sequence.getRight() : sequence.getLeft(), backwards, from, holdings)
          .distinct()
          .flatMap(
              middle ->
                  step(
                      backwards ? sequence.getLeft() : sequence.getRight(),
                      backwards,
                      middle,
                      holdings));
    }
    org.apache.jena.sparql.path.Path repeated = ((P_Path1) path).getSubPath();
    List<Node> reached =
        new ArrayList<>(step(repeated, backwards, from, holdings).distinct().toList());
    Set<Node> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size() && !(path instanceof P_ZeroOrOne); i++) {
      step(repeated, backwards, reached.get(i), holdings).filter(seen::add).forEach(reached::add);
    }
    return path instanceof P_OneOrMore1
        ? reached.stream()
        : Stream.concat(Stream.of(from), reached.stream());
  }

  private static Stream<Node> values(Node subject, Node property, Holdings holdings) {
    return Pid.owning(subject).flatMap(holdings::find).stream()
        .flatMap(
            object -> {
              if (!subject.equals(object.pid().node())) {
                return object.description().values(subject, property).stream();
              }
              if (property.equals(Terms.FILE_OF)) {
                return holdings.referrers(Hb.HAS_FILE, subject).stream().map(Pid::node);
              }
              return property.equals(Hb.HAS_FILE)
                  ? Inference.files(object).stream().map(Pid::node)
                  : object.description().values(property).stream();
            });
  }

  /** A path in SPARQL's syntax, with prefixed names; a single property stands without brackets. */
  static String name(org.apache.jena.sparql.path.Path path) {
    if (path instanceof P_Link link) {
      return Prefixes.name(link.getNode());
    }
    return PathWriter.asString(
        path, new Prologue(PrefixMapping.Factory.create().setNsPrefixes(Prefixes.ALL)));
  }

  @Override
  public String toString() {
    return name(path);
  }
}
