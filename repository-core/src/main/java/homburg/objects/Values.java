package homburg.objects;

import homburg.core.HomburgException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Java values as RDF terms, and back. */
public final class Values {
  private Values() {}

  public static Node text(String text) {
    return NodeFactory.createLiteralString(text);
  }

  public static Node integer(long number) {
    return NodeFactory.createLiteralDT(Long.toString(number), XSDDatatype.XSDinteger);
  }

  public static Node decimal(BigDecimal number) {
    return NodeFactory.createLiteralDT(
        number.setScale(Math.max(1, number.scale())).toPlainString(), XSDDatatype.XSDdecimal);
  }

  public static Node bool(boolean truth) {
    return NodeFactory.createLiteralDT(Boolean.toString(truth), XSDDatatype.XSDboolean);
  }

  public static Node moment(Instant instant) {
    return NodeFactory.createLiteralDT(instant.toString(), XSDDatatype.XSDdateTime);
  }

  /** A literal's text, an IRI in full, or a blank node's label after {@code _:}. */
  public static String string(Node term) {
    if (term.isLiteral()) {
      return term.getLiteralLexicalForm();
    }
    return term.isBlank() ? "_:" + term.getBlankNodeLabel() : term.toString();
  }

  /** Like {@link #string}, but an object is given by its pid. */
  public static String display(Node term) {
    return Pid.of(term).map(Pid::value).orElseGet(() -> string(term));
  }

  /** Reads a yes or no as people and forms write it. {@code name} is for the refusal. */
  public static boolean truth(String name, String value) {
    return switch (value.strip().toLowerCase(Locale.ROOT)) {
      case "true", "1", "on", "yes" -> true;
      case "false", "0", "off", "no" -> false;
      default ->
          throw HomburgException.invalid(name + " must be true or false, not '" + value + "'.");
    };
  }

  /** The first of some values, if it is written as a plain number. */
  public static Optional<BigDecimal> number(List<Node> values) {
    return values.stream()
        .findFirst()
        .map(Values::string)
        .filter(text -> text.matches("[+-]?([0-9]{1,18}(\\.[0-9]*)?|\\.[0-9]+)"))
        .map(BigDecimal::new);
  }

  /** The place that values of {@code hb:order} give, which without a number is the last. */
  public static double order(List<Node> values) {
    return number(values).map(BigDecimal::doubleValue).orElse(Double.MAX_VALUE);
  }

  /** An integer if the number is whole, else a decimal. */
  public static Node number(BigDecimal number) {
    BigDecimal plain = number.stripTrailingZeros();
    return plain.scale() > 0
        ? decimal(plain)
        : NodeFactory.createLiteralDT(plain.toPlainString(), XSDDatatype.XSDinteger);
  }

  /** Seconds as HH:MM:SS. */
  public static String clockTime(BigDecimal seconds) {
    long whole = seconds.setScale(0, RoundingMode.HALF_UP).longValue();
    return String.format(Locale.ROOT, "%02d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
