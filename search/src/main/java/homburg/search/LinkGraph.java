package homburg.search;

import homburg.bounds.WorkBudget;
import homburg.models.Route;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/**
 * The objects of a snapshot and the links between them, by number, for one search. A link counts
 * only if the caller may discover the object that states it. A node that is reached by several
 * links gets the highest of their scores.
 */
final class LinkGraph implements Route.NodeSets<Scores> {
  private final IndexSnapshot snapshot;
  private final IndexTables tables;
  private final ValueNumbers names;
  private final WorkBudget budget;
  private final List<Segment> segments = new ArrayList<>();

  private static final class Segment {
    final LeafReader reader;
    final int base;
    final Bits live;
    final int[] guards;
    final int[] nodes;
    final NumberPairs documents;

    Segment(LeafReaderContext leaf, IndexTables tables) {
      reader = leaf.reader();
      base = leaf.docBase;
      Bits undeleted = reader.getLiveDocs();
      live = undeleted == null ? new Bits.MatchAllBits(reader.maxDoc()) : undeleted;
      guards = tables.guards(reader);
      nodes = tables.nodes(reader).ofDocument();
      documents = tables.nodes(reader).documents();
    }

    boolean shows(int document, RightsFilterQuery rights) {
      return live.get(document) && rights.admits(guards[document]);
    }

    boolean lacks(String field) {
      return reader.getFieldInfos().fieldInfo(field) == null;
    }
  }

  LinkGraph(IndexSnapshot snapshot, WorkBudget budget) {
    this.snapshot = snapshot;
    this.budget = budget;
    tables = snapshot.tables();
    names = tables.values(IndexFields.NODE);
    for (LeafReaderContext leaf : snapshot.searcher().getLeafContexts()) {
      segments.add(new Segment(leaf, tables));
    }
  }

  /** The number of a node, or -1 if the index has none for it. */
  int node(String name) {
    return names.find(name);
  }

  String name(int node) {
    return names.value(node);
  }

  boolean sees(String name) {
    List<Integer> found = new ArrayList<>();
    forVisible(node(name), (segment, document) -> found.add(document));
    return !found.isEmpty();
  }

  /** Goes through the targets of one node's link. */
  void forEachTarget(int node, String field, IntConsumer targets) {
    forVisible(
        node,
        (segment, document) -> {
          IndexTables.Links links = tables.links(segment.reader, field);
          for (int at = links.starts()[document]; at < links.starts()[document + 1]; at++) {
            targets.accept(links.targets()[at]);
          }
        });
  }

  private void forVisible(int node, ObjIntConsumer<Segment> visitor) {
    for (Segment segment : node < 0 ? List.<Segment>of() : segments) {
      segment.documents.forEachDocument(
          node,
          document -> {
            if (segment.shows(document, snapshot.discoverable())) {
              visitor.accept(segment, document);
            }
          });
    }
  }

  /** Adds the visible nodes whose documents match a query. Each keeps its highest score. */
  void addMatches(Query query, Ranking.FieldScorer field, Scores nodes) {
    RightsFilterQuery rights = snapshot.discoverable();
    visit(
        query,
        segment -> {
          int[] lengths = tables.lengths(segment.reader, field.lengthField());
          return (document, scorer) -> {
            int node = segment.nodes[document];
            if (field.mayExceed(nodes.get(node)) && rights.admits(segment.guards[document])) {
              nodes.raise(node, field.score(scorer.score(), lengths[document]));
            }
          };
        });
  }

  /** Does the same for chunks, whoever has them, and gives each text its best chunk's score. */
  void addChunks(Query query, Ranking.FieldScorer field, Scores chunks, Scores texts) {
    visit(
        query,
        segment -> {
          int[] lengths = tables.lengths(segment.reader, field.lengthField());
          return (document, scorer) -> {
            if (field.mayExceed(chunks.get(segment.base + document))) {
              float score = field.score(scorer.score(), lengths[document]);
              chunks.raise(segment.base + document, score);
              texts.raise(segment.nodes[document], score);
            }
          };
        });
  }

  /** The visible nodes whose documents match a query, all with one score. */
  Scores matching(Query query, float score) {
    Scores nodes = new Scores();
    visit(
        snapshot.visible(query),
        segment -> (document, scorer) -> nodes.raise(segment.nodes[document], score));
    return nodes;
  }

  /** The objects whose texts match a query and may be read. */
  Scores matchingInText(Query query) {
    Scores texts = new Scores();
    visit(query, segment -> (document, scorer) -> texts.raise(segment.nodes[document], 1));
    return owners(texts);
  }

  private void visit(Query query, Function<Segment, MatchingDocuments.Visitor> visitor) {
    budget.step();
    Uncheck.run(
        () ->
            MatchingDocuments.visit(
                snapshot.searcher(),
                query,
                ScoreMode.COMPLETE,
                leaf -> {
                  budget.step();
                  return visitor.apply(segments.get(leaf.ord));
                }));
  }

  /** The objects that have some texts, if the caller may read them. */
  Scores owners(Scores texts) {
    return sources(IndexFields.HAS_TEXT, texts, snapshot.presentable());
  }

  /** The texts of some objects that the caller may read. */
  Scores texts(Scores objects) {
    return targets(IndexFields.HAS_TEXT, objects, snapshot.presentable());
  }

  /** The visible ones of some nodes that have a term. */
  Scores having(Term term, Scores nodes) {
    Scores found = new Scores();
    RightsFilterQuery rights = snapshot.discoverable();
    for (Segment segment : segmentsFor(nodes)) {
      FixedBitSet marked = tables.marked(segment.reader, term);
      segment.documents.join(
          nodes,
          (node, document, score) -> {
            if (marked.get(document) && segment.shows(document, rights)) {
              found.raise(node, score);
            }
          });
    }
    return found;
  }

  /** Those of some nodes to which a link points. */
  Scores pointedTo(String field, Scores nodes) {
    Scores found = new Scores();
    joinTargets(
        field,
        nodes,
        snapshot.discoverable(),
        (source, target, score) -> found.raise(target, score));
    return found;
  }

  /** The documents of some nodes, visible or not, by their numbers in the whole index. */
  Scores documents(Scores nodes) {
    Scores documents = new Scores();
    for (Segment segment : segmentsFor(nodes)) {
      segment.documents.join(
          nodes,
          (node, document, score) -> {
            if (segment.live.get(document)) {
              documents.raise(segment.base + document, score);
            }
          });
    }
    return documents;
  }

  /** The {@link #documents} of some nodes as a filter. */
  Query filter(Scores nodes) {
    return new DocumentSetQuery(snapshot.setOf(documents(nodes)));
  }

  @Override
  public Scores along(Node property, boolean backwards, Scores from) {
    if (property.equals(Terms.FILE_OF)) {
      return along(Hb.HAS_FILE, !backwards, from);
    }
    String field = IndexFields.link(property);
    RightsFilterQuery rights = snapshot.discoverable();
    return backwards ? sources(field, from, rights) : targets(field, from, rights);
  }

  private Scores sources(String field, Scores targets, RightsFilterQuery rights) {
    Scores sources = new Scores();
    joinTargets(field, targets, rights, (source, target, score) -> sources.raise(source, score));
    return sources;
  }

  @FunctionalInterface
  private interface LinkVisitor {
    void visit(int source, int target, float score);
  }

  private void joinTargets(
      String field, Scores targets, RightsFilterQuery rights, LinkVisitor visitor) {
    for (Segment segment : segmentsFor(targets)) {
      if (segment.lacks(field)) {
        continue;
      }
      tables
          .sources(segment.reader, field)
          .join(
              targets,
              (target, document, score) -> {
                if (segment.shows(document, rights)) {
                  visitor.visit(segment.nodes[document], target, score);
                }
              });
    }
  }

  private Scores targets(String field, Scores sources, RightsFilterQuery rights) {
    Scores targets = new Scores();
    for (Segment segment : segmentsFor(sources)) {
      if (segment.lacks(field)) {
        continue;
      }
      segment.documents.join(
          sources,
          new NumberPairs.Visitor() {
            private final IndexTables.Links links = tables.links(segment.reader, field);

            @Override
            public void visit(int source, int document, float score) {
              int end = segment.shows(document, rights) ? links.starts()[document + 1] : 0;
              for (int at = links.starts()[document]; at < end; at++) {
                targets.raise(links.targets()[at], score);
              }
            }
          });
    }
    return targets;
  }

  /** Every join starts here, and so is charged to the budget. */
  private List<Segment> segmentsFor(Scores nodes) {
    budget.step();
    return isEmpty(nodes) ? List.of() : segments;
  }

  @Override
  public Scores empty() {
    return new Scores();
  }

  @Override
  public boolean isEmpty(Scores nodes) {
    return nodes.isEmpty();
  }

  @Override
  public Scores addAll(Scores reached, Scores more) {
    return reached.raiseAll(more);
  }
}
