package homburg.csv;

import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.jena.graph.Node;

/** Finds what a heading or a value may have been meant to be. */
final class Spellings {
  private static final LevenshteinDistance UP_TO_TWO = new LevenshteinDistance(2);

  private Spellings() {}

  /** Whether one slip of the fingers, or two in a long word, would turn one into the other. */
  static boolean areNear(String typed, String meant) {
    String one = typed.toLowerCase(Locale.ROOT);
    String other = meant.toLowerCase(Locale.ROOT);
    int distance = UP_TO_TWO.apply(one, other);
    if (distance < 1 || other.length() < 5 || one.charAt(0) != other.charAt(0)) {
      return false;
    }
    return distance == 1
        || other.length() >= 9
        || Arrays.equals(one.chars().sorted().toArray(), other.chars().sorted().toArray());
  }

  /** The heading or term that a column's heading seems to misspell. */
  static Optional<String> corrected(Column column, Set<Node> terms) {
    if (column.origin() == Column.Origin.UNKNOWN) {
      String name = OtherHeadings.bare(column.heading());
      return Column.SHORT.keySet().stream().filter(own -> areNear(name, own)).findFirst();
    }
    if (column.isKept() || terms.contains(column.property())) {
      return Optional.empty();
    }
    String name = Prefixes.name(column.property());
    String prefix = name.substring(0, name.indexOf(':') + 1);
    String local = name.substring(prefix.length());
    return terms.stream()
        .map(Prefixes::name)
        .filter(
            term ->
                term.startsWith(prefix)
                    ? areNear(local, term.substring(prefix.length()))
                    : prefix.equals("dc:") && term.equalsIgnoreCase("dcterms:" + local))
        .findFirst();
  }

  /** A term for a column that is kept under its own heading. */
  static Optional<String> termFor(Column column, Set<Node> terms) {
    String listed = OtherHeadings.meaning(column.heading());
    if (listed.startsWith("?")) {
      return Optional.of(listed.substring(1));
    }
    String name = OtherHeadings.bare(column.heading().replaceFirst("^[A-Za-z ]+:", ""));
    return terms.stream()
        .filter(term -> !term.getURI().startsWith(Hb.NAMESPACE))
        .filter(term -> Prefixes.localName(term).equalsIgnoreCase(name))
        .map(Prefixes::name)
        .findFirst();
  }
}
