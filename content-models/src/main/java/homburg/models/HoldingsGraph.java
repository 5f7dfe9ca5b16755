package homburg.models;

import homburg.core.HomburgException;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.ontologies.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.WrappedIterator;

/**
 * All objects as one graph for SHACL, inferred statements included. An object is read when a
 * statement about it is asked for, so a validation costs the same in a repository of any size.
 */
final class HoldingsGraph extends GraphBase {
  private final Holdings holdings;
  private final Map<Pid, Map<Node, List<Triple>>> loaded = new HashMap<>();

  HoldingsGraph(Holdings holdings) {
    this.holdings = holdings;
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    Node subject = pattern.getSubject();
    Node property = pattern.getPredicate();
    Stream<Triple> candidates;
    if (subject.isConcrete() && property.isConcrete() && !property.equals(Terms.FILE_OF)) {
      candidates =
          Pid.owning(subject).flatMap(holdings::find).stream()
              .flatMap(object -> Inference.values(object, subject, property, holdings::find))
              .map(value -> Triple.create(subject, property, value));
    } else if (subject.isConcrete()) {
      candidates =
          Pid.owning(subject).stream()
              .flatMap(pid -> of(pid).getOrDefault(subject, List.of()).stream());
    } else if (pattern.getObject().isConcrete()) {
      candidates =
          holdings.referrers(property, pattern.getObject()).stream()
              .flatMap(pid -> of(pid).values().stream().flatMap(List::stream));
    } else {
      throw HomburgException.invalid(
          "A content model asks about every object at once. Start each of its rules from $this.");
    }
    return WrappedIterator.create(
        candidates
            .filter(
                triple ->
                    fits(property, triple.getPredicate())
                        && fits(pattern.getObject(), triple.getObject()))
            .iterator());
  }

  private static boolean fits(Node wanted, Node found) {
    return !wanted.isConcrete() || wanted.equals(found);
  }

  private Map<Node, List<Triple>> of(Pid pid) {
    return loaded.computeIfAbsent(
        pid,
        missing ->
            holdings.find(pid).stream()
                .flatMap(
                    object ->
                        Inference.closure(object, holdings::find).stream()
                            .filter(triple -> !isOfOther(triple, pid)))
                .collect(Collectors.groupingBy(Triple::getSubject)));
  }

  private static boolean isOfOther(Triple triple, Pid pid) {
    return triple.getPredicate().equals(Terms.FILE_OF) && !triple.getSubject().equals(pid.node());
  }
}
