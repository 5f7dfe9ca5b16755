package homburg.disseminators.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Joins the words that the ends of a printed page's lines have split. */
final class LineEnds {
  private static final String WORD_START = "(?<![\\p{L}\\p{M}])";
  private static final String WORD = "[\\p{L}\\p{M}]++";
  private static final String CHINESE_OR_JAPANESE = "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}ー]";

  private static final Pattern COMPOUND =
      Pattern.compile(WORD_START + "(" + WORD + ")[-\\u2010](?=(" + WORD + "))");
  private static final Pattern HYPHENATED =
      Pattern.compile(WORD_START + "(" + WORD + ")([-\\u2010\\u00AD]) *+\\n *+(?=(" + WORD + "))");
  private static final Pattern WITHOUT_SPACES =
      Pattern.compile(
          "(?<=%1$s) *+\\n(?=%1$s)|(?<=\\p{IsThai})\\n(?=\\p{IsThai})"
              .formatted(CHINESE_OR_JAPANESE));

  private LineEnds() {}

  /**
   * A hyphen stays where it belongs to the word: before a capital, and where the page has the same
   * compound within a line.
   */
  static String joinWords(String page) {
    Set<String> compounds =
        COMPOUND
            .matcher(page)
            .results()
            .map(found -> compound(found.group(1), found.group(2)))
            .collect(Collectors.toSet());
    String joined =
        HYPHENATED.matcher(page).replaceAll(found -> keepsHyphen(found, compounds) ? "$1$2" : "$1");
    return WITHOUT_SPACES.matcher(joined).replaceAll("");
  }

  private static boolean keepsHyphen(MatchResult found, Set<String> compounds) {
    String start = found.group(1);
    String rest = found.group(3);
    if (found.group(2).equals("\u00AD")) {
      return false;
    }
    boolean allCapitals = isInCapitals(start) && isInCapitals(rest);
    return compounds.contains(compound(start, rest))
        || (!allCapitals && Character.isUpperCase(rest.codePointAt(0)));
  }

  private static boolean isInCapitals(String word) {
    return word.codePoints().noneMatch(Character::isLowerCase);
  }

  private static String compound(String start, String rest) {
    return (start + "-" + rest).toLowerCase(Locale.ROOT);
  }
}
