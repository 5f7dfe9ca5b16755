package homburg.search;

import homburg.access.Level;
import homburg.models.Route;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import homburg.repository.View;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.util.BytesRef;

/**
 * The index at one moment, as one caller may see it, for one thread. Every question goes through
 * here and is kept to the documents whose guard lets the caller discover them.
 */
final class Snapshot implements Route.Links<String> {
  private final IndexSearcher searcher;
  private final View view;
  private final Map<Level, Set<String>> guards = new EnumMap<>(Level.class);
  private final Query discoverable;
  private final Query presentable;

  /** Only staff get {@code withDeleted}. */
  Snapshot(IndexSearcher searcher, View view, boolean withDeleted) throws IOException {
    this.searcher = searcher;
    this.view = view;
    List<String> all = Matches.terms(searcher, Fields.GUARD);
    for (Level level : List.of(Level.DISCOVER, Level.PRESENT)) {
      guards.put(
          level,
          all.stream()
              .filter(
                  guard ->
                      view.caller().isStaff()
                          ? withDeleted || !guard.equals(Fields.DELETED)
                          : Pid.parse(guard)
                              .filter(rights -> view.mayUnder(level, rights))
                              .isPresent())
              .collect(Collectors.toSet()));
    }
    discoverable = guarded(Level.DISCOVER);
    presentable = guarded(Level.PRESENT);
  }

  private Query guarded(Level level) {
    Set<String> open = guards.getOrDefault(level, Set.of());
    return new IndexOrDocValuesQuery(
        Fields.among(Fields.GUARD, open),
        SortedDocValuesField.newSlowSetQuery(
            Fields.GUARD, open.stream().map(BytesRef::new).toList()));
  }

  static Optional<Pid> pid(String node) {
    return Pid.of(NodeFactory.createURI(node));
  }

  View view() {
    return view;
  }

  IndexSearcher searcher() {
    return searcher;
  }

  boolean admits(String guard) {
    return guards.getOrDefault(Level.DISCOVER, Set.of()).contains(guard);
  }

  Query visible(Query query) {
    return Fields.within(query, discoverable);
  }

  /** The objects whose text the caller may read. */
  Query presentable(Query query) {
    return Fields.within(query, presentable);
  }

  boolean sees(String node) {
    return count(Fields.is(Fields.NODE, node)) > 0;
  }

  int count(Query query) {
    return Uncheck.get(() -> searcher.count(visible(query)));
  }

  Set<String> values(Query query, String field) {
    return Uncheck.get(() -> Matches.values(searcher, visible(query), field));
  }

  /** The first matches in an order, from an offset on. */
  List<DigitalObject> objects(Query query, Sort order, int offset, int limit) {
    int most = (int) Math.min((long) offset + limit, searcher.getIndexReader().maxDoc());
    if (most <= offset) {
      return List.of();
    }
    return Uncheck.get(
            () -> {
              ScoreDoc[] top = searcher.search(visible(query), most, order).scoreDocs;
              return Matches.valuesOf(
                  searcher,
                  Arrays.copyOfRange(top, Math.min(offset, top.length), top.length),
                  Fields.NODE);
            })
        .stream()
        .flatMap(node -> pid(node).flatMap(view::listed).stream())
        .toList();
  }

  /** The names of the fields that start so, without that start. Hidden objects add to them. */
  List<String> fields(String prefix) {
    return StreamSupport.stream(
            FieldInfos.getMergedFieldInfos(searcher.getIndexReader()).spliterator(), false)
        .map(field -> field.name)
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .sorted()
        .toList();
  }

  List<String> terms(String field) {
    return Uncheck.get(() -> Matches.terms(searcher, field));
  }

  @Override
  public Set<String> along(Node property, boolean backwards, Set<String> from) {
    if (property.equals(Terms.FILE_OF)) {
      return along(Hb.HAS_FILE, !backwards, from);
    }
    String link = Fields.link(property);
    return backwards
        ? values(Fields.among(link, from), Fields.NODE)
        : values(Fields.among(Fields.NODE, from), link);
  }
}
