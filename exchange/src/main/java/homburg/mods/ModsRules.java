package homburg.mods;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.access.Caller;
import homburg.bounds.WorkBudget;
import homburg.changes.Change;
import homburg.changes.Edit;
import homburg.core.HomburgException;
import homburg.core.Limits;
import homburg.disk.Upload;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.Holdings;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.ColumnTerms;
import homburg.ontologies.Hb;
import homburg.ontologies.Ontologies;
import homburg.ontologies.Terms;
import homburg.repository.Repository;
import homburg.syntax.Encodings;
import homburg.syntax.RdfFormat;
import homburg.syntax.RdfReader;
import homburg.syntax.SafeXml;
import homburg.words.Language;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.jaxen.BaseXPath;
import org.w3c.dom.Element;

/**
 * The rules by which a record gives statements: Homburg's, or those that a site has stored in an
 * object of their own. It is immutable.
 */
public final class ModsRules {
  /** The object whose datastream {@link #DATASTREAM} has the site's rules. */
  public static final Pid PID = new Pid("homburg:mods-rules");

  static final String DATASTREAM = "RULES";

  private static final String NAMESPACE = "info:fedora/homburg:def/mods#";
  private static final int LARGEST = 256 << 10;
  private static final int DEEPEST = 3;
  private static final String STANDARD = Ontologies.text(ModsRules.class, "rules.ttl");

  private static final Cache<String, ModsRules> BY_TEXT =
      Caffeine.newBuilder().maximumSize(4).executor(Runnable::run).build();

  private final RuleExpressions expressions = new RuleExpressions();
  private final List<Rule> rules = new ArrayList<>();
  private final String text;

  private record Rule(
      Node property, BaseXPath select, BaseXPath value, boolean isIri, List<Rule> parts) {}

  private ModsRules(String text) {
    this.text = text;
    Description stated =
        new Description(PID, new RdfReader(Limits.STANDARD).read(text, RdfFormat.TURTLE, PID));
    for (Node function : stated.values(term("function"))) {
      expressions.define(required(stated, function, "name"), required(stated, function, "value"));
    }
    stated.values(term("rule")).forEach(rule -> rules.add(rule(stated, rule, 1)));
    if (rules.isEmpty()) {
      throw HomburgException.invalid(
          "There is no m:rule in it. 'homburg mods rules' prints rules to start from.");
    }
  }

  /** The rules that are in force. */
  public static ModsRules of(Holdings holdings) {
    return holdings
        .find(PID)
        .flatMap(object -> object.datastream(DATASTREAM))
        .flatMap(Datastream::stored)
        .map(bytes -> read(holdings.content(PID, bytes)))
        .orElseGet(() -> BY_TEXT.get(STANDARD, ModsRules::new));
  }

  /**
   * Reads rules in Turtle.
   *
   * @throws HomburgException as INVALID if they are malformed or too long
   */
  static ModsRules read(Path file) {
    if (Uncheck.apply(Files::size, file) > LARGEST) {
      throw HomburgException.invalid("The rules are larger than " + (LARGEST >> 10) + " KiB.");
    }
    return BY_TEXT.get(
        Encodings.decode(Uncheck.apply(Files::readAllBytes, file), null, "The Turtle"),
        ModsRules::new);
  }

  /**
   * Puts rules in force.
   *
   * @throws HomburgException as INVALID if they are malformed
   */
  public static void install(Repository repository, Caller caller, String turtle) {
    Node self = PID.node();
    List<Edit> edits =
        new ArrayList<>(repository.isUsed(PID) ? List.of(new Edit.Undelete(PID)) : List.of());
    edits.add(
        new Edit.Describe(
            PID,
            List.of(
                Triple.create(self, Hb.IS_OBJECT_TYPE, new Pid("model:ADMINISTRATIVE").node()),
                Triple.create(self, Terms.TITLE, Values.text("The rules for MODS")))));
    try (Upload bytes = repository.spool().receive(turtle)) {
      edits.add(new Edit.PutDatastream(PID, DATASTREAM, "text/turtle", "", bytes));
      repository.commit(new Change(caller, "Set the rules for MODS", edits, false));
    }
  }

  public String text() {
    return text;
  }

  private static Node term(String name) {
    return NodeFactory.createURI(NAMESPACE + name);
  }

  private static String required(Description stated, Node subject, String name) {
    return stated
        .text(subject, term(name))
        .orElseThrow(
            () -> HomburgException.invalid("A rule or function lacks its m:" + name + "."));
  }

  private Rule rule(Description stated, Node rule, int depth) {
    String select = required(stated, rule, "select");
    List<Node> properties = stated.values(rule, term("property"));
    if (properties.size() != 1 || !isDescriptive(properties.get(0)) || depth > DEEPEST) {
      throw HomburgException.invalid(
          "The rule for \"%s\" needs one m:property that is not Homburg's own or rdf:type, and parts at most %d deep."
              .formatted(select, DEEPEST));
    }
    return new Rule(
        properties.get(0),
        expressions.compile(select),
        expressions.compile(stated.text(rule, term("value")).orElse(".")),
        stated.values(rule, term("isIri")).contains(Values.bool(true)),
        stated.values(rule, term("part")).stream()
            .map(part -> rule(stated, part, depth + 1))
            .toList());
  }

  /** Whether a property describes an object, and gives it no rights, model or place. */
  static boolean isDescriptive(Node property) {
    boolean isOfTheRepository = property.isURI() && property.getURI().startsWith(Pid.NAMESPACE);
    return property.isURI()
        && !property.equals(Terms.TYPE)
        && (!isOfTheRepository || ColumnTerms.heading(property).isPresent());
  }

  /**
   * What a record says, in the order of the rules.
   *
   * @throws HomburgException as INVALID if a rule fails, or if the budget is spent
   */
  List<MappedValue> apply(ModsRecord record, WorkBudget budget) {
    return apply(rules, record.withPlainNames(), expressions.start(budget));
  }

  private static List<MappedValue> apply(
      List<Rule> rules, Object start, RuleExpressions.Evaluation evaluation) {
    List<MappedValue> values = new ArrayList<>();
    for (Rule rule : rules) {
      for (Object found : evaluation.select(rule.select(), start)) {
        List<MappedValue> parts = apply(rule.parts(), found, evaluation);
        String text = rule.parts().isEmpty() ? evaluation.text(rule.value(), found) : "";
        if (!parts.isEmpty()) {
          values.add(new MappedValue(rule.property(), NodeFactory.createBlankNode(), parts));
        } else if (!text.isEmpty()) {
          values.add(new MappedValue(rule.property(), node(text, rule, found), List.of()));
        }
      }
    }
    return values;
  }

  private static Node node(String text, Rule rule, Object found) {
    if (rule.isIri() && text.length() < 2_000 && text.matches("https?://[^\\s<>\"{}|^`\\\\]+")) {
      return NodeFactory.createURI(text);
    }
    return language(found)
        .map(language -> NodeFactory.createLiteralLang(text, language))
        .orElseGet(() -> Values.text(text));
  }

  /** Real records give it on an element, on its parent, or on its first child. */
  private static Optional<String> language(Object found) {
    if (!(found instanceof Element element)
        || element.getLocalName().matches("language.*|identifier|date.*")) {
      return Optional.empty();
    }
    List<org.w3c.dom.Node> near = new ArrayList<>(List.of(element, element.getParentNode()));
    near.addAll(SafeXml.descendants(element, "title"));
    return near.stream()
        .flatMap(
            node ->
                node instanceof Element each
                    ? Stream.of(each.getAttribute("lang").strip())
                    : Stream.empty())
        .filter(code -> code.matches("[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8}){0,5}"))
        .map(
            code ->
                code.length() == 3 ? Language.parse(code).map(Language::code).orElse(code) : code)
        .findFirst();
  }
}
