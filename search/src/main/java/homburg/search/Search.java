package homburg.search;

import homburg.access.Caller;
import homburg.annotations.Internal;
import homburg.bounds.WorkBudget;
import homburg.core.HomburgException;
import homburg.core.Limits;
import homburg.disseminators.Parameter;
import homburg.models.Models;
import homburg.objects.BuiltIn;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.plugins.PlugInLoader;
import homburg.presentations.Presentations;
import homburg.repository.Repository;
import homburg.repository.View;
import homburg.words.Language;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * Full-text search, and the lists of objects that come from the same index. It is safe for use by
 * many threads.
 *
 * <p>An answer holds only what the view's caller may discover, and reflects every change that was
 * acknowledged before the call. Only the texts of files are indexed in the background: see {@link
 * Results#complete}. While an index that has failed is being rebuilt, searches and lists throw a
 * {@link HomburgException} as UNAVAILABLE.
 */
public final class Search implements Closeable {
  /** A search waits this long for the texts of new files, and then answers without them. */
  private static final Duration TEXT_WAIT = Duration.ofSeconds(10);

  /** The parameters that the plug-ins on the class path add. */
  public static final List<Criteria> CRITERIA = PlugInLoader.CLASS_PATH.all(Criteria.class);

  private final List<Criteria> allCriteria;
  private final SearchIndex index;
  private final Runnable catchUp;
  private final BooleanSupplier isRebuilding;
  private final TextIndexer texts;
  private final Limits limits;
  private final SearchSlots slots = new SearchSlots();
  private final VisibleCountCache visibleCounts = new VisibleCountCache();

  /** One page of a list of objects, with the length of the whole list. */
  public record Slice(int total, List<DigitalObject> objects) {}

  /** Opens the index, and builds it first if it is missing or out of date. */
  public Search(
      Repository repository,
      Models models,
      Presentations presentations,
      Limits limits,
      LongConsumer progress) {
    this(repository, models, presentations, limits, progress, null);
  }

  /**
   * Opens the index for a site whose values and texts are in some language, unless they state
   * another. With null, it keeps the language that it was built for, which at first is English.
   */
  @Internal
  public Search(
      Repository repository,
      Models models,
      Presentations presentations,
      Limits limits,
      LongConsumer progress,
      @Nullable Locale language) {
    this.limits = limits;
    allCriteria = repository.plugIns().all(Criteria.class);
    index =
        new SearchIndex(
            repository,
            models,
            Optional.ofNullable(language).flatMap(given -> Language.parse(given.getLanguage())));
    isRebuilding = repository::isRebuilding;
    catchUp = repository.follow(index, progress);
    texts = new TextIndexer(index, repository.view(Caller.SYSTEM), presentations, limits);
    repository.start(texts.thread());
  }

  /** Whether this index or the SPARQL index is being rebuilt. A page then does without both. */
  @Internal
  public boolean isRebuilding() {
    return isRebuilding.getAsBoolean();
  }

  /** The parameters that this repository's plug-ins add, those of its plug-in folder included. */
  public List<Criteria> criteria() {
    return allCriteria;
  }

  /**
   * Answers a search. A query whose syntax is wrong is read as plain words. A search for words
   * waits up to ten seconds for the texts of new files.
   *
   * @throws HomburgException as INVALID if a filter names no facet or parameter, a parameter is
   *     repeated or its value is not allowed, a year cannot be read, or there are too many words
   *     and filters; as UNAVAILABLE if it takes longer than {@link
   *     homburg.core.Limit#QUERY_SECONDS}
   */
  public Results find(View view, Question question) {
    Map<String, List<String>> facets = new LinkedHashMap<>(question.filters());
    List<Query> criteria = new ArrayList<>();
    for (Criteria each : allCriteria) {
      Map<String, String> given = new HashMap<>();
      for (Parameter parameter : each.parameters()) {
        List<String> values =
            Objects.requireNonNullElse(facets.remove(parameter.name()), List.of());
        if (values.size() > 1) {
          throw HomburgException.invalid("Give " + parameter.name() + " once.");
        }
        values.forEach(value -> given.put(parameter.name(), parameter.check(value.strip())));
      }
      if (!given.isEmpty()) {
        criteria.add(
            IndexFields.among(
                IndexFields.NODE, each.matching(view, given).stream().map(Pid::iri).toList()));
      }
    }
    facets.keySet().forEach(name -> requireFacet(view, name));
    catchUp.run();
    boolean complete = question.text().isBlank() || index.backlog().await(TEXT_WAIT);
    boolean deleted =
        question.filters().getOrDefault(Facets.STATE, List.of()).contains(State.DELETED.label());
    WorkBudget budget = new WorkBudget(limits, "the search");
    IOFunction<IndexSnapshot, Results> answer =
        snapshot ->
            new SearchRun(snapshot, index.languages(), budget, facets, criteria)
                .answer(question, complete);
    try {
      return slots.run(budget, () -> read(view, deleted, answer));
    } catch (IndexSearcher.TooManyClauses e) {
      throw HomburgException.invalid("The search has too many words and filters. Leave some out.");
    }
  }

  private static void requireFacet(View view, String name) {
    if (!Facets.BUILT_IN.contains(name) && view.referrers(Hb.FACET, Values.text(name)).isEmpty()) {
      throw HomburgException.invalid(
          "A search has no parameter '%s'. It takes %s, and the facets %s and those of content models."
              .formatted(
                  name,
                  String.join(", ", Question.PARAMETERS),
                  String.join(", ", Facets.BUILT_IN)));
    }
  }

  /**
   * Returns a page of the objects that are {@code hb:isPartOf} a parent, in {@link Order#POSITION}.
   */
  public Slice members(View view, Pid parent, int offset, int limit) {
    return read(
        view,
        false,
        snapshot ->
            listed(
                snapshot,
                new Term(IndexFields.FACET + Facets.COLLECTION, parent.iri()),
                offset,
                limit));
  }

  /**
   * Returns a page of the collections that are part of nothing that the caller may see, by title.
   */
  public Slice topCollections(View view, int offset, int limit) {
    return read(
        view,
        false,
        snapshot -> {
          Query collections =
              IndexFields.is(IndexFields.FACET + Facets.MODEL, BuiltIn.COLLECTION.iri());
          String parent = IndexFields.FACET + Facets.COLLECTION;
          Query top =
              IndexFields.except(
                  collections,
                  IndexFields.among(
                      parent,
                      snapshot.values(
                          IndexFields.among(IndexFields.NODE, snapshot.values(collections, parent)),
                          IndexFields.NODE)));
          return new Slice(
              snapshot.count(top), snapshot.objects(top, Order.TITLE.sort(), offset, limit));
        });
  }

  private Slice listed(IndexSnapshot snapshot, Term list, int offset, int limit)
      throws IOException {
    int total = visibleCounts.count(snapshot, list);
    return new Slice(
        total,
        total == 0 ? List.of() : snapshot.objectsByPosition(new TermQuery(list), offset, limit));
  }

  /**
   * Returns the objects that point to a target, up to {@code limit} for each relation that is used.
   */
  public Map<Node, Slice> referrers(View view, Pid target, int limit) {
    return read(
        view,
        false,
        snapshot -> {
          Map<Node, Slice> found = new LinkedHashMap<>();
          for (String relation : snapshot.fields(IndexFields.LINK)) {
            Slice pointing =
                listed(snapshot, new Term(IndexFields.LINK + relation, target.iri()), 0, limit);
            if (!pointing.objects().isEmpty()) {
              found.put(NodeFactory.createURI(relation), pointing);
            }
          }
          return found;
        });
  }

  /**
   * Returns the objects that have all of some {@link Keys} and on which the caller has the level
   * present, sorted by pid.
   */
  public List<Pid> withKeys(View view, Set<String> keys) {
    Query all =
        IndexFields.within(
            new MatchAllDocsQuery(),
            keys.stream().map(key -> IndexFields.is(IndexFields.KEY, key)).toArray(Query[]::new));
    return read(
        view,
        false,
        snapshot ->
            snapshot
                .values(IndexFields.within(all, snapshot.presentable()), IndexFields.NODE)
                .stream()
                .flatMap(node -> IndexSnapshot.pid(node).stream())
                .sorted()
                .toList());
  }

  /** Returns how many texts have yet to be indexed, or 0 while the index has failed. */
  public int unreadTexts() {
    return index.isSound()
        ? index.use(
            lucene -> lucene.read(searcher -> searcher.count(new TermQuery(IndexFields.UNREAD))))
        : 0;
  }

  /**
   * Blocks until each text that is waiting now has been indexed, or has been tried and has failed.
   */
  public void awaitTexts() {
    catchUp.run();
    index.backlog().await(Duration.ofDays(365));
  }

  <T> T read(View view, boolean withDeleted, IOFunction<IndexSnapshot, T> reader) {
    catchUp.run();
    return index.use(
        lucene ->
            lucene.read(
                searcher -> reader.apply(new IndexSnapshot(lucene, searcher, view, withDeleted))));
  }

  /** Stops reading texts. The repository closes the index. */
  @Override
  public void close() {
    texts.stop();
  }
}
