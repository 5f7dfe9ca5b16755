package homburg.index;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.ontologies.Terms;
import homburg.store.Commits;
import homburg.store.ObjectStore;
import homburg.store.Update;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.GraphQueryResult;
import org.eclipse.rdf4j.query.Query;

/**
 * The resource index in a store that several servers may share. Each of them offers it every
 * commit, and its {@link Mark} lets one of them apply it.
 *
 * <p>It is rebuilt in place, and answers nothing meanwhile.
 */
public final class RemoteIndex extends IndexStore {
  private static final int VALUES_AT_ONCE = 1_000;

  private final Endpoint endpoint;
  private final ObjectStore store;
  private final Limits limits;
  private final String repository;
  private final String self;
  private volatile Health health = Health.DISTRUSTED;

  /** Whether this server is building it. */
  private volatile boolean building;

  /** The commits that this server has offered, all of which a query must see. */
  private volatile long offered;

  private enum Health {
    SOUND,
    /** The store lacks commits, which another server may be quicker to mend. */
    LACKING,
    /** It is to be rebuilt whatever the store says. */
    DISTRUSTED
  }

  /**
   * @param repository what tells this repository from any other
   * @param self what tells this server from the others, also after a restart
   */
  public RemoteIndex(
      TripleStore address, ObjectStore store, Limits limits, String repository, String self) {
    this.endpoint = new Endpoint(address);
    this.store = store;
    this.limits = limits;
    this.repository = repository;
    this.self = self;
  }

  @Override
  public boolean keepsTraces() {
    return false;
  }

  private List<Node> about(String property) {
    return endpoint.select(Sparql.template("about.rq", Map.of("property", property))).stream()
        .map(row -> row.get(0))
        .toList();
  }

  /** An empty store is given a mark that asks for a build. */
  private Mark mark() {
    List<Node> marks = about("mark");
    if (marks.isEmpty()) {
      endpoint.update(
          Sparql.template(
              "first-mark.ru",
              Map.of("to", new Mark(repository, Mark.BUILDING, Mark.NOBODY, 0).term())));
      marks = about("mark");
    }
    if (marks.size() != 1 || !Mark.of(marks.get(0)).repository().equals(repository)) {
      throw new HomburgException(
          Reason.UNAVAILABLE,
          marks.isEmpty()
              ? "The triple store does not show what was written to it. Its addresses for queries"
                  + " and updates must be of one dataset."
              : "The triple store holds the index of another repository. Empty it, or use another"
                  + " dataset.");
    }
    return Mark.of(marks.get(0));
  }

  @Override
  public long resume(long position) {
    Mark mark = mark();
    for (String query :
        List.of(
            "ASK { ?s ?p ?o }",
            "ASK { GRAPH ?g { ?s ?p ?o } }",
            "ASK { GRAPH hb:index { ?s ?p ?o } }",
            "DESCRIBE hb:index")) {
      if (endpoint.ask(
          Confined.text(new SparqlQuery(query), List.of()),
          seconds(),
          RemoteIndex::findsAnything)) {
        throw new HomburgException(
            Reason.CONFLICT,
            "The triple store lets a query read graphs that its FROM does not name, so rights would"
                + " not hold. Use another store.");
      }
    }
    store.catchUp();
    // A mark beyond the journal is left by a restore from a backup.
    if (mark.position() <= store.position()) {
      health = Health.SOUND;
      apply(new Commits(List.of(), position, position));
    }
    return position;
  }

  private static boolean findsAnything(Query query) {
    if (query instanceof GraphQuery describe) {
      try (GraphQueryResult result = describe.evaluate()) {
        return result.hasNext();
      }
    }
    return ((BooleanQuery) query).evaluate();
  }

  private int seconds() {
    return (int) Math.min(Integer.MAX_VALUE / 1000, limits.get(Limit.QUERY_SECONDS));
  }

  @Override
  public boolean isSound() {
    return health == Health.SOUND;
  }

  @Override
  public void distrust() {
    health = Health.DISTRUSTED;
  }

  /** The other servers have not missed them. */
  @Override
  public void miss() {}

  @Override
  public synchronized void apply(Commits commits) {
    boolean isRepair = commits.from() == commits.to() && !commits.updates().isEmpty();
    for (Mark mark = mark();
        isSound() && (mark.position() < commits.to() || isRepair);
        mark = mark()) {
      if (mark.isBuilding()) {
        if (!mark.isTaken(self) && !building) {
          health = Health.LACKING;
        }
        break;
      } else if (mark.isTaken(self)) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
      } else if (mark.position() < commits.from()) {
        if (!store.replay(mark.position(), commits.from(), this::apply)) {
          health = Health.LACKING;
        }
      } else if (replace(mark, commits.updates(), true, commits.to()).isPresent()) {
        break;
      }
    }
    offered = Math.max(offered, commits.to());
  }

  /** The mark that it leaves, or empty if another server was first. */
  private Optional<Mark> replace(Mark from, List<Update> updates, boolean mayHold, long position) {
    Map<Pid, Supplier<Optional<DigitalObject>>> objects = new LinkedHashMap<>();
    if (mayHold) {
      Projection.reparented(updates)
          .forEach(
              model ->
                  subjectsIn(Terms.TYPE, model.node(), graph -> true).stream()
                      .flatMap(typed -> Pid.of(typed).stream())
                      .forEach(pid -> objects.put(pid, () -> store.findUndamaged(pid))));
    }
    updates.forEach(update -> objects.put(update.pid(), () -> Optional.ofNullable(update.after())));
    Mark mark = from;
    Replacement request = new Replacement();
    for (Map.Entry<Pid, Supplier<Optional<DigitalObject>>> each : objects.entrySet()) {
      if (request.isFull()) {
        Mark next = mark.next(mark.position(), self);
        if (!send(request, mark, next)) {
          return Optional.empty();
        }
        mark = next;
        request = new Replacement();
      }
      Optional<DigitalObject> object = each.getValue().get();
      if (mayHold) {
        request.remove(each.getKey(), object.isEmpty());
      }
      if (object.isPresent()) {
        request.add(object.get(), Inference.closure(object.get(), store::findUndamaged));
      }
    }
    Mark last = mark.next(position, position == Mark.BUILDING ? self : Mark.NOBODY);
    return send(request, mark, last) ? Optional.of(last) : Optional.empty();
  }

  private boolean send(Replacement request, Mark from, Mark to) {
    endpoint.update(request.request(from, to));
    return mark().equals(to);
  }

  /** A store that has come back without some commits is brought up to them. */
  @Override
  public void rest(long position) {
    apply(new Commits(List.of(), position, position));
  }

  @Override
  public synchronized Copy rebuild() {
    Mark found = mark();
    Optional<Mark> claimed =
        (found.isBuilding()
                ? found.isTaken(self)
                : health == Health.LACKING && found.position() >= offered)
            ? Optional.empty()
            : replace(found, List.of(), false, Mark.BUILDING);
    if (claimed.isEmpty()) {
      health = Health.SOUND;
      throw rebuilding();
    }
    if (!isSound()) {
      distrust();
    }
    endpoint.update(
        Sparql.template(
            "empty.ru",
            Map.of(
                "drops",
                about("graph").stream()
                    .map(graph -> "DROP SILENT GRAPH " + Sparql.term(graph) + " ;\n")
                    .collect(Collectors.joining()))));
    building = true;
    return new Build(claimed.get());
  }

  private final class Build implements Copy {
    private Mark mark;

    Build(Mark mark) {
      this.mark = mark;
    }

    @Override
    public void load(List<DigitalObject> objects) {
      write(objects.stream().map(Update::created).toList(), false, Mark.BUILDING);
    }

    @Override
    public void apply(List<Update> updates) {
      write(updates, true, Mark.BUILDING);
    }

    @Override
    public void finish(long position) {
      write(List.of(), false, position);
      offered = position;
      health = Health.SOUND;
    }

    private void write(List<Update> updates, boolean mayHold, long position) {
      mark = replace(mark, updates, mayHold, position).orElseThrow(IndexStore::rebuilding);
    }

    @Override
    public void close() {
      building = false;
    }
  }

  private void requireCurrent() {
    long wanted = offered;
    Mark mark = mark();
    if (!mark.isBuilding() && mark.position() < wanted) {
      rest(wanted);
      mark = mark();
    }
    if (mark.position() < wanted || !isSound()) {
      throw rebuilding();
    }
  }

  @Override
  QueryResult query(
      SparqlQuery query, Predicate<Node> readable, Function<Query, QueryResult> evaluation) {
    requireCurrent();
    List<String> graphs =
        Stream.concat(about("graph").stream(), Stream.of(Graphs.FIXITY))
            .filter(readable)
            .map(Node::getURI)
            .toList();
    return endpoint.ask(Confined.text(query, graphs), seconds(), evaluation);
  }

  @Override
  List<Node> subjects(Node property, Node value, Predicate<Node> readable) {
    requireCurrent();
    return subjectsIn(property, value, readable);
  }

  private List<Node> subjectsIn(Node property, Node value, Predicate<Node> readable) {
    return endpoint
        .select(
            Sparql.template(
                "subjects.rq",
                Map.of(
                    "property",
                    property.equals(Node.ANY) ? "?p" : Sparql.term(property),
                    "value",
                    value.equals(Node.ANY) ? "?o" : Sparql.term(value))))
        .stream()
        .filter(row -> readable.test(row.get(1)))
        .map(row -> row.get(0))
        .toList();
  }

  @Override
  List<Map<Pid, Node>> values(List<Pid> pids, Node... properties) {
    requireCurrent();
    return Stream.of(properties).map(property -> valuesOf(pids, property)).toList();
  }

  private Map<Pid, Node> valuesOf(List<Pid> pids, Node property) {
    Map<Pid, Node> values = new HashMap<>();
    for (List<Pid> some : ListUtils.partition(pids, VALUES_AT_ONCE)) {
      endpoint
          .select(
              Sparql.template(
                  "values.rq",
                  Map.of(
                      "subjects",
                      Sparql.terms(some.stream().map(Pid::node)),
                      "property",
                      Sparql.term(property))))
          .forEach(row -> Pid.of(row.get(0)).ifPresent(pid -> values.putIfAbsent(pid, row.get(1))));
    }
    return values;
  }

  @Override
  void noteFixity(List<Triple> results) {
    endpoint.update(
        Sparql.template(
            "fixity.ru",
            Map.of(
                "subjects",
                Sparql.terms(results.stream().map(Triple::getSubject).distinct()),
                "results",
                results.stream().map(Sparql::statement).collect(Collectors.joining()))));
  }

  @Override
  public void close() throws IOException {
    endpoint.close();
  }
}
