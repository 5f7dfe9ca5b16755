package homburg.csv;

import homburg.ontologies.Ontologies;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.DCTerms;

/** What the ontologies list about the properties of other vocabularies, for reading tables. */
final class KnownProperties {
  static final Node IDENTIFIER = Prefixes.term("dc:identifier");

  /** The elements, and then DCMI's other properties. */
  static final List<Node> DUBLIN_CORE =
      Stream.concat(
              Terms.DUBLIN_CORE.stream().map(element -> "dc:" + element),
              Arrays.stream(DCTerms.class.getFields())
                  .filter(field -> field.getType() == org.apache.jena.rdf.model.Property.class)
                  .map(field -> "dcterms:" + field.getName().replace("_", ""))
                  .sorted())
          .map(Prefixes::term)
          .toList();

  /** The other properties that a heading finds in any letter case. */
  static final List<Node> SPELLINGS = names("spellings.txt").stream().map(Prefixes::term).toList();

  private static final Pattern DATES = anyOf(names("date-properties.txt"));
  private static final Pattern NUMBERS = anyOf(names("number-properties.txt"));
  private static final Pattern PROSE =
      Pattern.compile(
          "dc(terms)?:(title|alternative|description|abstract|rights|bibliographicCitation)");

  private KnownProperties() {}

  static boolean isDate(Node property) {
    return DATES.matcher(Prefixes.name(property)).matches();
  }

  static boolean isNumber(Node property) {
    return NUMBERS.matcher(Prefixes.name(property)).matches();
  }

  /** Whether its values are sentences and not terms. */
  static boolean isProse(Node property) {
    return PROSE.matcher(Prefixes.name(property)).matches();
  }

  static boolean isIdentifier(Node property) {
    return Prefixes.name(property).matches("dc(terms)?:identifier");
  }

  /** Reads prefixed names from a list in which each line is a prefix and some local names. */
  private static List<String> names(String file) {
    List<String> names = new ArrayList<>();
    for (String line : Ontologies.text(Ontologies.class, file).lines().toList()) {
      if (!line.startsWith("#")) {
        List<String> words = List.of(line.split(" ", -1));
        words.stream().skip(1).forEach(name -> names.add(words.get(0) + name));
      }
    }
    return names;
  }

  private static Pattern anyOf(List<String> names) {
    return Pattern.compile(
        names.stream().map(name -> name.replace("*", ".*")).collect(Collectors.joining("|")));
  }
}
