package homburg.mods;

import homburg.bounds.WorkBudget;
import homburg.core.HomburgException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jaxen.BaseXPath;
import org.jaxen.Context;
import org.jaxen.ContextSupport;
import org.jaxen.FunctionCallException;
import org.jaxen.JaxenException;
import org.jaxen.JaxenRuntimeException;
import org.jaxen.SimpleFunctionContext;
import org.jaxen.SimpleNamespaceContext;
import org.jaxen.SimpleVariableContext;
import org.jaxen.UnresolvableException;
import org.jaxen.XPathFunctionContext;
import org.jaxen.dom.DOMXPath;
import org.jaxen.dom.DocumentNavigator;
import org.jaxen.function.BooleanFunction;
import org.jaxen.function.StringFunction;

/**
 * The XPath of the rules. Jaxen walks the DOM itself and can be stopped, while the JDK's XPath
 * copies the record for each expression. Once all is defined, threads may share it.
 */
final class RuleExpressions {
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|'[^']*'");
  private static final Pattern CALL = Pattern.compile("([\\w.:-]+)\\s*\\(");
  private static final Set<String> NO_FUNCTIONS =
      Set.of("text", "node", "comment", "and", "or", "div", "mod");
  private static final Pattern PARAGRAPH_END = Pattern.compile("\\n\\s*\\n");
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");

  /** Without Jaxen's extensions, one of which reads other documents. */
  private final SimpleFunctionContext functions = withoutDocument();

  /** Charges a budget for each move through the record. */
  @SuppressWarnings({"serial", "rawtypes"})
  private static final class Walk extends DocumentNavigator {
    private final transient WorkBudget budget;
    private final transient Deque<Object> current = new ArrayDeque<>();

    Walk(WorkBudget budget) {
      this.budget = budget;
    }

    @Override
    public boolean isElement(Object node) {
      budget.step();
      return super.isElement(node);
    }

    @Override
    public Iterator getChildAxisIterator(Object node) {
      budget.step();
      return super.getChildAxisIterator(node);
    }
  }

  /** Evaluates expressions on one record, on one thread. */
  final class Evaluation {
    private final ContextSupport support;
    private final WorkBudget budget;

    private Evaluation(WorkBudget budget) {
      this.budget = budget;
      support =
          new ContextSupport(
              new SimpleNamespaceContext(),
              functions,
              new SimpleVariableContext(),
              new Walk(budget));
    }

    /** The nodes that an expression gives, or else its one value. */
    List<?> select(BaseXPath expression, Object node) {
      try {
        return evaluate(expression, node, support);
      } catch (JaxenException | JaxenRuntimeException e) {
        throw HomburgException.invalid(
            "The rule with \"" + expression + "\" fails: " + e.getMessage());
      }
    }

    String text(BaseXPath expression, Object node) {
      String text = texts(select(expression, node), support).stream().findFirst().orElse("");
      budget.text(text.length());
      return text;
    }
  }

  private static SimpleFunctionContext withoutDocument() {
    SimpleFunctionContext known = new XPathFunctionContext(false);
    known.registerFunction(
        null,
        "join",
        (context, given) -> join(texts(rest(given, 1), context), text(given.get(0), context)));
    known.registerFunction(
        null, "first", (context, given) -> texts(given, context).stream().findFirst().orElse(""));
    known.registerFunction(
        null,
        "if",
        (context, given) ->
            rest(given, 1, 3)
                .get(BooleanFunction.evaluate(given.get(0), context.getNavigator()) ? 0 : 1));
    known.registerFunction(
        null,
        "one-of",
        (context, given) -> isOneOf(texts(rest(given, 1), context), texts(given.get(0), context)));
    known.registerFunction(
        null,
        "current",
        (context, given) ->
            Stream.ofNullable(((Walk) context.getNavigator()).current.peek()).toList());
    return known;
  }

  private static List<?> rest(List<?> arguments, int from) throws FunctionCallException {
    return rest(arguments, from, Math.max(2, arguments.size()));
  }

  private static List<?> rest(List<?> arguments, int from, int count) throws FunctionCallException {
    if (arguments.size() != count) {
      throw new FunctionCallException("a function needs " + count + " arguments");
    }
    return arguments.subList(from, count);
  }

  private static String join(List<String> texts, String separator) {
    StringBuilder joined = new StringBuilder();
    for (String text : new LinkedHashSet<>(texts)) {
      // Cataloguers often end a part with the mark that would follow it.
      String mark = separator.strip();
      boolean isMarked =
          !mark.isEmpty() && joined.toString().endsWith(mark) && separator.endsWith(" ");
      joined.append(joined.isEmpty() ? "" : isMarked ? " " : separator).append(text);
    }
    return joined.toString();
  }

  private static boolean isOneOf(List<String> words, List<String> texts) {
    return texts.stream()
        .map(text -> text.replaceFirst("(?<=.)\\.$", ""))
        .anyMatch(text -> words.stream().anyMatch(text::equalsIgnoreCase));
  }

  private static String text(Object value, Context context) {
    return StringFunction.evaluate(value, context.getNavigator());
  }

  private static List<String> texts(Object value, Context context) {
    return texts(value, context.getContextSupport());
  }

  /** The texts that are not empty, without the white space that only lays the XML out. */
  private static List<String> texts(Object value, ContextSupport support) {
    List<String> texts = new ArrayList<>();
    if (value instanceof List<?> several) {
      several.forEach(each -> texts.addAll(texts(each, support)));
      return texts;
    }
    for (String paragraph :
        PARAGRAPH_END.split(StringFunction.evaluate(value, support.getNavigator()), -1)) {
      texts.add(SPACES.matcher(paragraph).replaceAll(" ").strip());
    }
    texts.removeIf(String::isEmpty);
    return texts.isEmpty() ? texts : List.of(String.join("\n\n", texts));
  }

  private static List<?> evaluate(BaseXPath expression, Object node, ContextSupport support)
      throws JaxenException {
    Context context = new Context(support);
    context.setNodeSet(List.of(node));
    return expression.selectNodes(context);
  }

  Evaluation start(WorkBudget budget) {
    return new Evaluation(budget);
  }

  /**
   * Reads an expression.
   *
   * @throws HomburgException as INVALID if it is no XPath, or calls what is not defined yet
   */
  BaseXPath compile(String expression) {
    try {
      Matcher call = CALL.matcher(LITERAL.matcher(expression).replaceAll("''"));
      while (call.find()) {
        String name = call.group(1).replaceFirst(".*::", "");
        if (!NO_FUNCTIONS.contains(name)) {
          functions.getFunction(null, null, name);
        }
      }
      return new DOMXPath(expression);
    } catch (JaxenException | StackOverflowError e) {
      throw HomburgException.invalid(
          "\"" + expression + "\" is no XPath of the rules: " + e.getMessage());
    }
  }

  /** Adds a function that evaluates an expression at the first node of its argument. */
  void define(String name, String expression) {
    BaseXPath body = compile(expression);
    if (isDefined(name)) {
      throw HomburgException.invalid("There is already a function " + name + ".");
    }
    functions.registerFunction(
        null, name, (context, given) -> call(body, rest(given, 0, 1).get(0), context));
  }

  private boolean isDefined(String name) {
    try {
      return functions.getFunction(null, null, name) != null;
    } catch (UnresolvableException e) {
      return false;
    }
  }

  private static Object call(BaseXPath body, Object argument, Context context)
      throws FunctionCallException {
    if (!(argument instanceof List<?> nodes) || nodes.isEmpty()) {
      return "";
    }
    Walk walk = (Walk) context.getNavigator();
    walk.current.push(nodes.get(0));
    try {
      List<?> result = evaluate(body, nodes.get(0), context.getContextSupport());
      return result.size() == 1 && !(result.get(0) instanceof org.w3c.dom.Node)
          ? result.get(0)
          : result;
    } catch (JaxenException e) {
      throw new FunctionCallException(e);
    } finally {
      walk.current.pop();
    }
  }
}
