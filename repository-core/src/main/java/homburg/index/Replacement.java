package homburg.index;

import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** One update request to a remote index, as it is gathered. */
final class Replacement {
  private static final Node INDEX = Hb.term("index");
  private static final Node OWNERS = Hb.term("owners");

  /** Stores limit the size of a form, and some parse statements by recursion. */
  private static final int MOST_CHARACTERS = 400_000;

  private final List<Node> stale = new ArrayList<>();
  private final List<Node> purged = new ArrayList<>();
  private final StringBuilder fresh = new StringBuilder();
  private final Set<Node> graphs = new HashSet<>();

  void remove(Pid pid, boolean forGood) {
    stale.add(pid.node());
    if (forGood) {
      purged.add(pid.node());
    }
  }

  void add(DigitalObject object, Collection<Triple> closure) {
    Node self = object.pid().node();
    add(Graphs.of(object), closure.stream());
    add(
        OWNERS,
        Stream.concat(
            closure.stream()
                .map(Triple::getSubject)
                .distinct()
                .filter(
                    subject ->
                        subject.isBlank() || Pid.owning(subject).equals(Optional.of(object.pid())))
                .map(subject -> Triple.create(self, Hb.term("owns"), subject)),
            object.description().triples().stream()
                .filter(triple -> triple.getPredicate().equals(Terms.FILE_OF))
                .map(
                    triple ->
                        Triple.create(
                            triple.getSubject(), Hb.term("states"), triple.getObject()))));
    if (graphs.add(Graphs.of(object))) {
      add(INDEX, Stream.of(Triple.create(INDEX, Hb.term("graph"), Graphs.of(object))));
    }
  }

  private void add(Node graph, Stream<Triple> triples) {
    fresh.append("GRAPH ").append(Sparql.term(graph)).append(" {\n");
    triples.forEach(triple -> fresh.append(Sparql.statement(triple)));
    fresh.append("}\n");
  }

  boolean isFull() {
    return fresh.length() + 200L * stale.size() > MOST_CHARACTERS;
  }

  String request(Mark from, Mark to) {
    return Sparql.template(
        "replace.ru",
        Map.of(
            "from",
            from.term(),
            "to",
            to.term(),
            "stale",
            Sparql.terms(stale.stream()),
            "purged",
            Sparql.terms(purged.stream()),
            "fresh",
            fresh.toString()));
  }
}
