package homburg.csv;

import homburg.ontologies.Ontologies;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The list of other systems' headings in {@code headings.txt}. */
final class OtherHeadings {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Map<String, String> MEANINGS = read();
  private static final List<String> IN_ORDER = List.copyOf(MEANINGS.keySet());

  private OtherHeadings() {}

  private static Map<String, String> read() {
    Map<String, String> meanings = new LinkedHashMap<>();
    for (String line : Ontologies.text(OtherHeadings.class, "headings.txt").lines().toList()) {
      if (!line.startsWith("#")) {
        List<String> words = List.of(line.split(" ", -1));
        words.stream().skip(1).forEach(heading -> meanings.put(bare(heading), words.get(0)));
      }
    }
    return meanings;
  }

  /** The letters and digits of a heading in lower case, without Drupal's {@code field_}. */
  static String bare(String heading) {
    String name = heading.toLowerCase(Locale.ROOT);
    return PUNCTUATION
        .matcher(name.equals("field_weight") ? name : name.replaceFirst("^field_", ""))
        .replaceAll("");
  }

  /** The word that starts the heading's line, or empty text. */
  static String meaning(String heading) {
    return MEANINGS.getOrDefault(bare(heading), "");
  }

  /** Lower for a heading that is listed earlier. One that is not listed comes last. */
  static int rank(String heading) {
    int place = IN_ORDER.indexOf(bare(heading));
    return place < 0 ? Integer.MAX_VALUE : place;
  }
}
