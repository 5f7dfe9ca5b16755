package homburg.ontologies;

import homburg.annotations.Internal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.util.XMLChar;

/**
 * The properties that keep a table's columns under their own headings. A heading becomes a name as
 * in SQL/XML, so every RDF syntax can write it: "Box no." is {@code hbcol:Box_x0020_no_x002E_}.
 */
@Internal
public final class ColumnTerms {
  static final String NAMESPACE = "info:fedora/homburg:def/column#";

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private ColumnTerms() {}

  public static Node property(String heading) {
    String text = Normalizer.normalize(heading, Normalizer.Form.NFC);
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean fits = i == 0 ? XMLChar.isNCNameStart(c) : XMLChar.isNCName(c);
      if (fits && c != '.' && !text.startsWith("_x", i)) {
        name.append(c);
      } else {
        name.append(String.format(Locale.ROOT, "_x%04X_", (int) c));
      }
    }
    return NodeFactory.createURI(NAMESPACE + name);
  }

  /** The heading that a property stands for, or empty for any other property. */
  public static Optional<String> heading(Node property) {
    if (!property.isURI() || !property.getURI().startsWith(NAMESPACE)) {
      return Optional.empty();
    }
    return Optional.of(
        ESCAPE
            .matcher(property.getURI().substring(NAMESPACE.length()))
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16)))));
  }
}
