package homburg.search;

import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;

/**
 * BM25 on what one caller may see. Lucene's own would count hidden objects too, and the order of
 * hits would then reveal what they contain. Lengths are in characters.
 */
final class Ranking {
  /** Has Lucene give as a match's score how often the word or phrase occurs. */
  static final Similarity FREQUENCY =
      new Similarity() {
        @Override
        public long computeNorm(FieldInvertState field) {
          return 1;
        }

        @Override
        public SimScorer scorer(float boost, CollectionStatistics field, TermStatistics... terms) {
          return new SimScorer() {
            @Override
            public float score(float frequency, long norm) {
              return frequency;
            }
          };
        }
      };

  private static final float K1 = 1.2f;
  private static final float B = 0.75f;

  /** As many works of usual lengths are added to the statistics, which steadies a small site's. */
  private static final int USUAL_WORKS = 10;

  private static final int USUAL_TITLE = 35;
  private static final int USUAL_DESCRIPTION = 350;
  private static final int USUAL_CHUNK = 6_000;

  private final long works;
  private final float title;
  private final float description;

  /**
   * How the matches in one field are scored.
   *
   * @param lengthField the field that has the length of what is searched
   * @param average the mean of that length
   * @param weight the least that a match scores
   */
  record FieldScorer(String lengthField, float average, float weight) {
    /** This is BM25+, in which any match counts as 1, and BM25 adds up to 1 more. */
    float score(float frequency, int length) {
      return weight * (1 + frequency / (frequency + K1 * (1 - B + B * length / average)));
    }

    boolean mayExceed(float score) {
      return score < 2 * weight;
    }
  }

  Ranking(LengthStatistics.Sums visible) {
    works = visible.works() + USUAL_WORKS;
    title = (float) (visible.titles() + USUAL_WORKS * USUAL_TITLE) / works;
    description = (float) (visible.descriptions() + USUAL_WORKS * USUAL_DESCRIPTION) / works;
  }

  /** A match in any one property but the title is weighed by the whole description's length. */
  FieldScorer scorer(String field, float weight) {
    if (field.equals(IndexFields.TITLE_WORDS)) {
      return new FieldScorer(IndexFields.TITLE_LENGTH, title, weight);
    }
    float average = field.equals(IndexFields.TEXT) ? USUAL_CHUNK : description;
    return new FieldScorer(IndexFields.LENGTH, average, weight);
  }

  /** The weight of a word or phrase that so many visible objects have. */
  float rarity(int objects) {
    return (float) Math.log((Math.max(works, objects + USUAL_WORKS) + 1) / (objects + 0.5));
  }
}
