package homburg.search;

import homburg.objects.BuiltIn;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * Counts the hits of one search by the values of a facet. A value that names a hidden object counts
 * for nothing.
 */
final class FacetCounter {
  private static final Comparator<Results.Count> MOST_FIRST =
      Comparator.<Results.Count>comparingInt(count -> -count.count())
          .thenComparing(Results.Count::value);

  private static final String IS_PART_OF = IndexFields.link(Hb.IS_PART_OF);

  private final IndexSnapshot snapshot;
  private final LinkGraph graph;
  private final Map<String, List<String>> parents = new HashMap<>();

  FacetCounter(IndexSnapshot snapshot, LinkGraph graph) {
    this.snapshot = snapshot;
    this.graph = graph;
  }

  /** The years of some visible hits. */
  YearCounts years(FixedBitSet hits) throws IOException {
    YearCounts years = new YearCounts();
    String field = IndexFields.FACET + Facets.YEAR;
    ValueNumbers values = snapshot.tables().values(field);
    int[] counts = tally(field, hits);
    for (int number = 0; number < counts.length; number++) {
      if (counts[number] > 0) {
        years.add(Years.ofStored(values.value(number)), counts[number]);
      }
    }
    return years;
  }

  /** The most frequent values of any other facet among some visible hits. */
  List<Results.Count> count(String facet, FixedBitSet hits, int most) throws IOException {
    String field = IndexFields.FACET + facet;
    ValueNumbers values = snapshot.tables().values(field);
    Commonest commonest = new Commonest(most);
    if (facet.equals(Facets.COLLECTION) || facet.equals(Facets.FILE_TYPE)) {
      countDerived(facet, hits).forEach(commonest::offer);
    } else {
      int[] counts = tally(field, hits);
      for (int number = 0; number < counts.length; number++) {
        if (commonest.mayTake(counts[number])) {
          commonest.offer(values.value(number), counts[number]);
        }
      }
    }
    return commonest.best.stream().sorted(MOST_FIRST).map(this::labelled).toList();
  }

  /** The values with the most hits so far, the least of them first. */
  private final class Commonest {
    final PriorityQueue<Results.Count> best = new PriorityQueue<>(MOST_FIRST.reversed());
    final int most;

    Commonest(int most) {
      this.most = most;
    }

    boolean mayTake(int hits) {
      return hits > 0 && (best.size() < most || hits >= best.element().count());
    }

    void offer(String value, int hits) {
      Results.Count count = new Results.Count(value, value, hits);
      boolean isBetter = best.size() < most || MOST_FIRST.compare(count, best.element()) < 0;
      if (isBetter
          && !value.equals(BuiltIn.SB.iri())
          && (!value.startsWith(Pid.NAMESPACE) || graph.sees(value))) {
        best.add(count);
        if (best.size() > most) {
          best.remove();
        }
      }
    }
  }

  private Results.Count labelled(Results.Count count) {
    Optional<Pid> pid = IndexSnapshot.pid(count.value());
    return new Results.Count(
        pid.map(Pid::value).orElse(count.value()),
        pid.flatMap(snapshot.view()::listed).map(DigitalObject::title).orElse(count.value()),
        count.count());
  }

  /**
   * Counts a facet whose stored values stand for others. Two of a hit's may stand for the same,
   * which must count once.
   */
  private Map<String, Integer> countDerived(String facet, FixedBitSet hits) throws IOException {
    String field = IndexFields.FACET + facet;
    ValueNumbers values = snapshot.tables().values(field);
    Map<String, Integer> counts = new HashMap<>();
    Map<Integer, Set<String>> meanings = new HashMap<>();
    Map<List<Integer>, Integer> combinations = new HashMap<>();
    forEachCombination(
        columns(field, hits),
        hits,
        (numbers, count) ->
            combinations.merge(Arrays.stream(numbers).boxed().toList(), count, Integer::sum));
    combinations.forEach(
        (numbers, count) -> {
          Set<String> counted = new HashSet<>();
          for (int number : numbers) {
            counted.addAll(
                meanings.computeIfAbsent(number, first -> meaning(facet, values.value(number))));
          }
          counted.forEach(value -> counts.merge(value, count, Integer::sum));
        });
    return counts;
  }

  /**
   * A file type counts if its FILE is visible. A collection counts as itself and each one above it,
   * as far as they are visible.
   */
  private Set<String> meaning(String facet, String stored) {
    if (facet.equals(Facets.FILE_TYPE)) {
      return snapshot.visibleFileType(stored).map(Set::of).orElse(Set.of());
    }
    Set<String> above = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(List.of(stored));
    while (!waiting.isEmpty()) {
      String next = waiting.remove();
      if (above.add(next)) {
        waiting.addAll(parents.computeIfAbsent(next, this::parentsOf));
      }
    }
    return above;
  }

  private List<String> parentsOf(String member) {
    List<String> found = new ArrayList<>();
    graph.forEachTarget(graph.node(member), IS_PART_OF, parent -> found.add(graph.name(parent)));
    return found;
  }

  /** Counts the hits for each stored value, by its number. */
  private int[] tally(String field, FixedBitSet hits) throws IOException {
    Map<LeafReaderContext, FacetColumn> columns = columns(field, hits);
    // All their values have numbers by now.
    int[] counts = new int[snapshot.tables().values(field).size()];
    forEachCombination(
        columns,
        hits,
        (numbers, count) -> {
          for (int number : numbers) {
            counts[number] += count;
          }
        });
    return counts;
  }

  /** A facet's values in each segment that has hits. */
  private Map<LeafReaderContext, FacetColumn> columns(String field, FixedBitSet hits)
      throws IOException {
    Map<LeafReaderContext, FacetColumn> columns = new HashMap<>();
    for (LeafReaderContext leaf : snapshot.searcher().getLeafContexts()) {
      if (leaf.reader().getFieldInfos().fieldInfo(field) != null
          && DocumentSetQuery.inSegment(hits, leaf).nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        columns.put(leaf, snapshot.tables().facet(leaf.reader(), field));
      }
    }
    return columns;
  }

  private static void forEachCombination(
      Map<LeafReaderContext, FacetColumn> columns, FixedBitSet hits, ObjIntConsumer<int[]> counted)
      throws IOException {
    for (Map.Entry<LeafReaderContext, FacetColumn> column : columns.entrySet()) {
      column.getValue().count(DocumentSetQuery.inSegment(hits, column.getKey()), counted);
    }
  }
}
