package homburg.search;

import homburg.access.Level;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.repository.View;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.NodeFactory;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The index at one moment, as one caller may see it, for one thread. Every question goes through
 * here and is kept to the documents whose guard lets the caller discover them.
 */
final class IndexSnapshot {
  private final LuceneIndex index;
  private final IndexSearcher searcher;
  private final View view;
  private final RightsFilterQuery discoverable;
  private final RightsFilterQuery presentable;

  /** Only staff get {@code withDeleted}. */
  IndexSnapshot(LuceneIndex index, IndexSearcher searcher, View view, boolean withDeleted) {
    this.index = index;
    this.searcher = searcher;
    this.view = view;
    Function<Level, RightsFilterQuery> filterFor =
        level ->
            new RightsFilterQuery(
                index.tables(),
                guard ->
                    view.caller().isStaff()
                        ? withDeleted || !guard.equals(IndexFields.DELETED)
                        : Pid.parse(guard)
                            .filter(rights -> view.mayUnder(level, rights))
                            .isPresent());
    discoverable = filterFor.apply(Level.DISCOVER);
    presentable = filterFor.apply(Level.PRESENT);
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

  Ranking ranking() {
    return new Ranking(index.statistics().visible(searcher.getIndexReader(), discoverable));
  }

  IndexTables tables() {
    return index.tables();
  }

  RightsFilterQuery discoverable() {
    return discoverable;
  }

  /** Admits the objects whose text the caller may read. */
  RightsFilterQuery presentable() {
    return presentable;
  }

  /** A file type is stored with a space and the guard of the FILE that has it. */
  Optional<String> visibleFileType(String stored) {
    String[] typeAndGuard = stored.split(" ", 2);
    return Optional.of(typeAndGuard[0]).filter(type -> discoverable.admits(typeAndGuard[1]));
  }

  Query visible(Query query) {
    return IndexFields.within(query, discoverable);
  }

  /** The visible matches, by the numbers that documents have in the whole index. */
  FixedBitSet setOf(Query query) throws IOException {
    FixedBitSet matches = new FixedBitSet(searcher.getIndexReader().maxDoc());
    MatchingDocuments.visit(
        searcher,
        visible(query),
        ScoreMode.COMPLETE_NO_SCORES,
        leaf -> (document, scorer) -> matches.set(leaf.docBase + document));
    return matches;
  }

  FixedBitSet setOf(Scores documents) {
    FixedBitSet set = new FixedBitSet(searcher.getIndexReader().maxDoc());
    documents.forEach((document, score) -> set.set(document));
    return set;
  }

  int count(Query query) {
    return Uncheck.get(() -> searcher.count(visible(query)));
  }

  Set<String> values(Query query, String field) {
    return Uncheck.get(() -> MatchingDocuments.values(searcher, visible(query), field));
  }

  /** The first matches in an order, from an offset on. */
  List<DigitalObject> objects(Query query, Sort order, int offset, int limit) {
    int most = (int) Math.min((long) offset + limit, searcher.getIndexReader().maxDoc());
    if (most <= offset) {
      return List.of();
    }
    ScoreDoc[] top = top(query, order, most, null);
    ScoreDoc[] page = Arrays.copyOfRange(top, Math.min(offset, top.length), top.length);
    return listed(Uncheck.get(() -> MatchingDocuments.valuesOf(searcher, page, IndexFields.NODE)));
  }

  /** The first matches in {@link Order#POSITION}, from an offset on. */
  List<DigitalObject> objectsByPosition(Query query, int offset, int limit) throws IOException {
    return listed(PositionMerge.nodes(searcher, visible(query), offset, limit));
  }

  private List<DigitalObject> listed(List<String> nodes) {
    return nodes.stream().flatMap(node -> pid(node).flatMap(view::listed).stream()).toList();
  }

  private ScoreDoc[] top(Query query, Sort order, int most, @Nullable FieldDoc after) {
    TopFieldCollectorManager collector = new TopFieldCollectorManager(order, most, after, most);
    return Uncheck.get(() -> searcher.search(visible(query), collector)).scoreDocs;
  }

  /** The first matches whose pids come after one. */
  List<Pid> pidsAfter(Query query, Optional<Pid> after, int limit) {
    FieldDoc start = null;
    if (after.isPresent()) {
      Object[] sortValues = {new BytesRef(after.get().iri())};
      start = new FieldDoc(searcher.getIndexReader().maxDoc() - 1, 0, sortValues);
    }
    return Stream.of(top(query, new Sort(Order.BY_PID), limit, start))
        .flatMap(hit -> pid(((BytesRef) ((FieldDoc) hit).fields[0]).utf8ToString()).stream())
        .toList();
  }

  /** The names of the fields that start so, without that start. Hidden objects add to them. */
  List<String> fields(String prefix) {
    Set<String> names = new TreeSet<>();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      for (FieldInfo field : leaf.reader().getFieldInfos()) {
        if (field.name.startsWith(prefix)) {
          names.add(field.name.substring(prefix.length()));
        }
      }
    }
    return List.copyOf(names);
  }

  List<String> terms(String field) {
    return Uncheck.get(() -> MatchingDocuments.terms(searcher, field));
  }
}
