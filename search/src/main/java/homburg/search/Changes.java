package homburg.search;

import homburg.access.Caller;
import homburg.access.Level;
import homburg.access.Opening;
import homburg.annotations.Internal;
import homburg.objects.BuiltIn;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.ontologies.Hb;
import homburg.repository.Repository;
import homburg.repository.View;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/**
 * Lists the objects that are or were public, with when each last changed, for harvesters such as
 * OAI-PMH. It is safe for use by many threads, and its lists throw as those of {@link Search} do.
 *
 * <p>Lists are in the order of pids, which changes do not disturb. So a list that is fetched in
 * parts neither repeats nor skips an object.
 */
public final class Changes {

  /**
   * Selects the objects of a list.
   *
   * @param level what the public must have, or have had, on an object
   * @param from the start of the period in which it changed, inclusive
   * @param until the end of that period, exclusive
   * @param collection if given, only its members and those of the public collections within it are
   *     listed
   */
  public record Scope(Level level, Instant from, Instant until, Optional<Pid> collection) {}

  /**
   * One object.
   *
   * @param withdrawn whether the public had it once and has it no more; nothing of it may be shown
   * @param changed when it or the public's access to it last changed
   */
  public record Entry(DigitalObject object, boolean withdrawn, Instant changed) {}

  /** A part of a list, and the pid after which the next starts, if there is more. */
  public record Part<T>(List<T> items, Optional<Pid> last) {}

  private final View everyone;
  private final View all;
  private final Search search;

  public Changes(Repository repository, Search search) {
    this.everyone = repository.view(Caller.PUBLIC);
    this.all = repository.view(Caller.SYSTEM);
    this.search = search;
  }

  /**
   * Returns the entry of one object. It is empty if the public has never had that level on the
   * object, or if it is a FILE, a model or the like.
   */
  public Optional<Entry> find(Pid pid, Level level) {
    return all.listed(pid)
        .filter(
            object ->
                ObjectDocuments.kind(Inference.lineage(object.models(), all::listed), all::listed)
                    .equals(IndexFields.WORK))
        .flatMap(object -> entry(object, rights -> everyone.opening(rights, level)));
  }

  private static Optional<Entry> entry(DigitalObject object, Function<Pid, Opening> openings) {
    Instant modified = object.modified();
    Opening now = openings.apply(object.rights());
    if (object.state() == State.ACTIVE && (now.open() || heldWhenClosed(now, modified))) {
      return Optional.of(
          new Entry(object, !now.open(), modified.isAfter(now.since()) ? modified : now.since()));
    }
    // An embargo that ended only after the object had left it never showed the object.
    return object.formerRights().stream()
        .map(openings)
        .filter(
            then -> then.open() ? !then.since().isAfter(modified) : heldWhenClosed(then, modified))
        .findAny()
        .map(then -> new Entry(object, true, modified));
  }

  private static boolean heldWhenClosed(Opening rights, Instant modified) {
    return rights.wasOpen() && !modified.isAfter(rights.since());
  }

  /** Returns up to {@code limit} entries whose pids come after a given one, or from the start. */
  public Part<Entry> list(Scope scope, Optional<Pid> after, int limit) {
    return list(scope, Set.of(), entry -> true, after, limit);
  }

  /** Like the other, for the entries that pass a test and, if any are given, have some models. */
  @Internal
  public Part<Entry> list(
      Scope scope, Set<Pid> models, Predicate<Entry> wanted, Optional<Pid> after, int limit) {
    Query ofModels =
        models.isEmpty()
            ? new MatchAllDocsQuery()
            : IndexFields.among(
                IndexFields.FACET + Facets.MODEL, models.stream().map(Pid::iri).toList());
    Map<Pid, Opening> known = new HashMap<>();
    Function<Pid, Opening> openings =
        rights -> known.computeIfAbsent(rights, pid -> everyone.opening(pid, scope.level()));
    Optional<Set<String>> within = scope.collection().map(this::withCollectionsBelow);
    return search.read(
        all,
        true,
        snapshot ->
            part(
                snapshot,
                IndexFields.within(candidates(snapshot, scope, within, openings), ofModels),
                after,
                limit,
                object ->
                    entry(object, openings)
                        .filter(entry -> isInPeriod(scope, entry.changed()))
                        .filter(wanted)));
  }

  /** Matches every object that may belong in a list. Each match is still to be checked. */
  private static Query candidates(
      IndexSnapshot snapshot,
      Scope scope,
      Optional<Set<String>> collections,
      Function<Pid, Opening> openings) {
    List<String> everOpen = new ArrayList<>();
    List<String> openedOrClosedInScope = new ArrayList<>();
    for (String guard : snapshot.terms(IndexFields.GUARD)) {
      Opening opening = Pid.parse(guard).map(openings).orElse(null);
      if (opening == null || !opening.wasOpen()) {
        continue;
      }
      everOpen.add(guard);
      if (isInPeriod(scope, opening.since())) {
        openedOrClosedInScope.add(guard);
      }
    }
    Query everPublic =
        IndexFields.any(
            List.of(
                IndexFields.among(IndexFields.GUARD, everOpen),
                new TermQuery(IndexFields.HAS_FORMER_RIGHTS)));
    Query modified =
        NumericDocValuesField.newSlowRangeQuery(
            IndexFields.MODIFIED, scope.from().toEpochMilli(), scope.until().toEpochMilli());
    Query changed =
        IndexFields.any(
            List.of(modified, IndexFields.among(IndexFields.GUARD, openedOrClosedInScope)));
    Query member =
        collections
            .map(parents -> IndexFields.among(IndexFields.FACET + Facets.COLLECTION, parents))
            .orElseGet(MatchAllDocsQuery::new);
    return IndexFields.within(
        IndexFields.is(IndexFields.KIND, IndexFields.WORK), everPublic, changed, member);
  }

  private static boolean isInPeriod(Scope scope, Instant moment) {
    return !moment.isBefore(scope.from()) && moment.isBefore(scope.until());
  }

  /**
   * Returns up to {@code limit} of the collections that the public may discover, after a given pid
   * or from the start.
   */
  public Part<DigitalObject> collections(Optional<Pid> after, int limit) {
    return search.read(
        everyone, false, snapshot -> part(snapshot, isCollection(), after, limit, Optional::of));
  }

  /** The public collections that an object is in, directly or through other collections. */
  public List<Pid> collectionsOf(DigitalObject object) {
    Set<Pid> found = new LinkedHashSet<>();
    Deque<Pid> waiting = new ArrayDeque<>(object.description().targets(Hb.IS_PART_OF));
    while (!waiting.isEmpty()) {
      everyone
          .listed(waiting.remove())
          .filter(
              parent ->
                  Inference.isA(parent, BuiltIn.COLLECTION, all::listed) && found.add(parent.pid()))
          .ifPresent(parent -> waiting.addAll(parent.description().targets(Hb.IS_PART_OF)));
    }
    return List.copyOf(found);
  }

  private static Query isCollection() {
    return IndexFields.is(IndexFields.FACET + Facets.MODEL, BuiltIn.COLLECTION.iri());
  }

  private Set<String> withCollectionsBelow(Pid top) {
    return search.read(
        everyone,
        false,
        snapshot -> {
          Set<String> found = new HashSet<>();
          Query level = IndexFields.is(IndexFields.NODE, top.iri());
          while (true) {
            Set<String> next =
                snapshot.values(IndexFields.within(level, isCollection()), IndexFields.NODE);
            if (!found.addAll(next)) {
              return found;
            }
            level = IndexFields.among(IndexFields.FACET + Facets.COLLECTION, next);
          }
        });
  }

  /**
   * Reads one item ahead, so that a part which promises another is never followed by an empty one.
   */
  private static <T> Part<T> part(
      IndexSnapshot snapshot,
      Query candidates,
      Optional<Pid> after,
      int limit,
      Function<DigitalObject, Optional<T>> item) {
    List<T> items = new ArrayList<>();
    Optional<Pid> last = after;
    List<Pid> batch = snapshot.pidsAfter(candidates, after, limit + 1);
    while (!batch.isEmpty()) {
      for (Pid pid : batch) {
        Optional<T> found = snapshot.view().listed(pid).flatMap(item);
        if (found.isPresent() && items.size() == limit) {
          return new Part<>(items, last);
        }
        found.ifPresent(items::add);
        last = Optional.of(pid);
      }
      batch = batch.size() > limit ? snapshot.pidsAfter(candidates, last, limit + 1) : List.of();
    }
    return new Part<>(items, Optional.empty());
  }
}
