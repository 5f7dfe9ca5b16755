package homburg.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Query;

/**
 * Finds and ranks the visible objects that match one parsed query. It takes one word at a time, and
 * passes the scores of its matches up to the objects that gather them. So the words of a query may
 * stand in different parts.
 *
 * <p>A match scores between once and twice its weight, and each weight is twice the one below it.
 * So no number of repetitions changes this order: title, description, text, and within each the
 * form that was typed before an inflection.
 */
final class QueryEvaluator {
  private static final float TEXT_WEIGHT = 1;
  private static final float DESCRIPTION_WEIGHT = 4;

  /** A title is a part of the description, so it gets both weights. */
  private static final float TITLE_WEIGHT = 12;

  private static final float INFLECTED_WEIGHT = 0.5f;
  private static final float PART_WEIGHT = 0.25f;

  /** A condition such as {@code year:1918} hardly moves a hit. */
  private static final float CONDITION_SCORE = 0.01f;

  private static final float LEAST_SCORE = 1e-9f;
  private static final float MOST_SCORE = 1e9f;

  private final Ranking ranking;
  private final LinkGraph graph;
  private final IndexPathJoin pathJoin;
  private final Found found = new Found(new LinkedHashSet<>(), new Scores(), new Scores());

  /**
   * Where the words of a query were found, for its snippets.
   *
   * @param sought its words and phrases, without those that it excludes
   * @param descriptions the visible objects that have some of them in their own descriptions
   * @param chunks the documents of the chunks that have some, whether they are visible or not
   */
  record Found(Set<Sought> sought, Scores descriptions, Scores chunks) {}

  QueryEvaluator(Ranking ranking, LinkGraph graph, IndexPathJoin pathJoin) {
    this.ranking = ranking;
    this.graph = graph;
    this.pathJoin = pathJoin;
  }

  Found found() {
    return found;
  }

  /** The nodes that match. */
  Scores evaluate(Query query) {
    return evaluate(query, true);
  }

  private Scores evaluate(Query query, boolean isWanted) {
    if (query instanceof WordsQuery words) {
      return words(words, isWanted);
    }
    if (query instanceof BooleanQuery clauses) {
      return combined(clauses, isWanted);
    }
    if (query instanceof BoostQuery boosted) {
      return boosted(evaluate(boosted.getQuery(), isWanted), boosted.getBoost());
    }
    return graph.matching(query, CONDITION_SCORE);
  }

  /** A score that became zero or infinite would lose its hit. */
  private static Scores boosted(Scores scores, float boost) {
    Scores boosted = new Scores();
    scores.forEach(
        (node, score) ->
            boosted.raise(node, Math.max(LEAST_SCORE, Math.min(MOST_SCORE, score * boost))));
    return boosted;
  }

  /** The deepest clause goes first, so that few sets of scores are held while it is evaluated. */
  private Scores combined(BooleanQuery query, boolean isWanted) {
    List<BooleanClause> clauses = new ArrayList<>(new LinkedHashSet<>(query.clauses()));
    clauses.sort(Comparator.comparingInt(clause -> -depth(clause.getQuery())));
    Scores required = null;
    Scores optional = new Scores();
    Scores prohibited = new Scores();
    for (BooleanClause clause : clauses) {
      Scores matches = evaluate(clause.getQuery(), isWanted && !clause.isProhibited());
      if (clause.isRequired()) {
        required = required == null ? matches : required.and(matches);
      } else if (clause.isProhibited()) {
        prohibited.addAll(matches, 1);
      } else if (optional.isEmpty()) {
        optional = matches;
      } else {
        optional.addAll(matches, 1);
      }
    }
    if (required != null) {
      required.raiseAll(optional.and(required));
    }
    Scores all = required == null ? optional : required;
    return prohibited.isEmpty() ? all : all.except(prohibited);
  }

  private static int depth(Query query) {
    if (query instanceof BoostQuery boosted) {
      return depth(boosted.getQuery());
    }
    int depth = 0;
    if (query instanceof BooleanQuery clauses) {
      for (BooleanClause clause : clauses) {
        depth = Math.max(depth, 1 + depth(clause.getQuery()));
      }
    }
    return depth;
  }

  private Scores words(WordsQuery query, boolean isWanted) {
    Sought sought = query.sought();
    boolean anywhere = query.field().equals(WordsQuery.ANYWHERE);
    boolean textOnly = query.field().equals(IndexFields.TEXT);
    Scores described = new Scores();
    if (anywhere) {
      described = inDescriptions(sought, IndexFields.WORDS, DESCRIPTION_WEIGHT);
      described.addAll(inDescriptions(sought, IndexFields.TITLE_WORDS, TITLE_WEIGHT), 1);
    } else if (!textOnly) {
      described = inDescriptions(sought, query.field(), DESCRIPTION_WEIGHT);
    }
    Scores chunks = new Scores();
    Scores owners = anywhere || textOnly ? inTexts(sought, chunks) : new Scores();
    float rarity = ranking.rarity(described.size() + owners.except(described).size());
    if (isWanted) {
      found.sought().add(sought);
      found.descriptions().addAll(described, rarity);
      found.chunks().addAll(chunks, rarity);
    }
    Scores scores = described;
    scores.addAll(owners, 1);
    if (query.inParts()) {
      scores.addAll(pathJoin.gatherers(scores), PART_WEIGHT);
    }
    scores.scale(rarity);
    return scores;
  }

  private Scores inDescriptions(Sought sought, String field, float weight) {
    Scores nodes = new Scores();
    forEachForm(sought, field, weight, (form, scorer) -> graph.addMatches(form, scorer, nodes));
    return nodes;
  }

  /** The objects whose texts match and may be read, each with the score of its best chunk. */
  private Scores inTexts(Sought sought, Scores chunks) {
    Scores texts = new Scores();
    forEachForm(
        sought,
        IndexFields.TEXT,
        TEXT_WEIGHT,
        (form, scorer) -> graph.addChunks(form, scorer, chunks, texts));
    return graph.owners(texts);
  }

  /** The form that was typed goes first, so an inflection is scored only where that is missing. */
  private void forEachForm(
      Sought sought, String field, float weight, BiConsumer<Query, Ranking.FieldScorer> search) {
    for (Query exact : sought.exactly(field)) {
      search.accept(exact, ranking.scorer(field, weight));
    }
    for (Query inflected : sought.inflected(field)) {
      search.accept(inflected, ranking.scorer(field, INFLECTED_WEIGHT * weight));
    }
  }
}
