package homburg.index;

import homburg.core.HomburgException;
import homburg.core.Limits;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.jena.graph.NodeFactory;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.FilterIteration;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Regex;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtility;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * RDF4J's evaluation with a {@link Budget} that is charged for every row of every operator and
 * every step of a regular expression. Its own time limit acts only between results, which stops
 * neither a count over a cross product nor a pattern that backtracks.
 */
final class BoundedEvaluation extends DefaultEvaluationStrategyFactory {
  private final Limits limits;

  BoundedEvaluation(Limits limits) {
    this.limits = limits;
  }

  @Override
  public EvaluationStrategy createEvaluationStrategy(
      Dataset dataset, TripleSource source, EvaluationStatistics statistics) {
    return new Strategy(dataset, new FilteredSource(source), statistics, new Budget(limits));
  }

  private static final class Strategy extends DefaultEvaluationStrategy {
    private final Budget budget;

    Strategy(Dataset dataset, TripleSource source, EvaluationStatistics statistics, Budget budget) {
      super(
          source,
          dataset,
          url -> {
            throw SparqlQuery.noService();
          },
          0,
          statistics);
      this.budget = budget;
    }

    @Override
    public QueryEvaluationStep precompile(TupleExpr expression, QueryEvaluationContext context) {
      QueryEvaluationStep step = super.precompile(expression, context);
      return bindings -> {
        budget.step();
        return charged(step.evaluate(bindings));
      };
    }

    private CloseableIteration<BindingSet> charged(CloseableIteration<BindingSet> rows) {
      return new FilterIteration<>(rows) {
        @Override
        protected boolean accept(BindingSet row) {
          budget.step();
          return true;
        }

        @Override
        protected void handleClose() {}
      };
    }

    @Override
    protected QueryValueEvaluationStep prepare(Regex regex, QueryEvaluationContext context) {
      Function<BindingSet, Matcher> matcher =
          matcher(regex.getArg(), regex.getPatternArg(), regex.getFlagsArg(), context);
      return row -> BooleanLiteral.valueOf(matcher.apply(row).find());
    }

    @Override
    public QueryValueEvaluationStep prepare(FunctionCall call, QueryEvaluationContext context) {
      List<ValueExpr> arguments = call.getArgs();
      if (call.getURI().equals(FN.REPLACE.stringValue()) && arguments.size() >= 3) {
        return replace(arguments, context);
      }
      QueryValueEvaluationStep step = super.prepare(call, context);
      if (step.isConstant()) {
        budget.text(step.evaluate(EmptyBindingSet.getInstance()).stringValue().length());
        return step;
      }
      return row -> {
        Value value = step.evaluate(row);
        budget.text(value.stringValue().length());
        return value;
      };
    }

    private QueryValueEvaluationStep replace(
        List<ValueExpr> arguments, QueryEvaluationContext context) {
      QueryValueEvaluationStep input = precompile(arguments.get(0), context);
      QueryValueEvaluationStep replacement = precompile(arguments.get(2), context);
      Function<BindingSet, Pattern> pattern =
          pattern(arguments.get(1), arguments.size() > 3 ? arguments.get(3) : null, context);
      return row -> {
        Literal text = string(input.evaluate(row));
        String with = string(replacement.evaluate(row)).getLabel();
        Matcher matcher = pattern.apply(row).matcher(budget.charging(text.getLabel()));
        StringBuilder result = new StringBuilder();
        try {
          while (matcher.find()) {
            matcher.appendReplacement(result, with);
            budget.text(result.length());
          }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
          throw new ValueExprEvaluationException(e);
        }
        String label = matcher.appendTail(result).toString();
        return Rdf4jTerms.value(
            NodeFactory.createLiteralLang(label, text.getLanguage().orElse("")));
      };
    }

    private Function<BindingSet, Matcher> matcher(
        ValueExpr input,
        ValueExpr regex,
        @Nullable ValueExpr flags,
        QueryEvaluationContext context) {
      QueryValueEvaluationStep text = precompile(input, context);
      Function<BindingSet, Pattern> pattern = pattern(regex, flags, context);
      return row ->
          pattern.apply(row).matcher(budget.charging(string(text.evaluate(row)).getLabel()));
    }

    private Function<BindingSet, Pattern> pattern(
        ValueExpr regex, @Nullable ValueExpr flags, QueryEvaluationContext context) {
      QueryValueEvaluationStep source = precompile(regex, context);
      QueryValueEvaluationStep options = flags == null ? null : precompile(flags, context);
      AtomicReference<Pattern> last = new AtomicReference<>(Pattern.compile(""));
      return row -> {
        String wanted = string(source.evaluate(row)).getLabel();
        int bits = options == null ? 0 : flags(string(options.evaluate(row)).getLabel());
        try {
          return last.updateAndGet(
              known ->
                  known.pattern().equals(wanted) && known.flags() == bits
                      ? known
                      : Pattern.compile(wanted, bits));
        } catch (PatternSyntaxException e) {
          throw HomburgException.invalid(
              "The regular expression '" + wanted + "' is malformed: " + e.getDescription() + ".");
        }
      };
    }

    private static int flags(String letters) {
      return letters
          .chars()
          .map(
              letter ->
                  switch (letter) {
                    case 'i' -> Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
                    case 's' -> Pattern.DOTALL;
                    case 'm' -> Pattern.MULTILINE;
                    case 'x' -> Pattern.COMMENTS;
                    case 'q' -> Pattern.LITERAL;
                    default ->
                        throw HomburgException.invalid(
                            "'"
                                + letters
                                + "' are not flags of a regular expression. Use i, s, m, x or q.");
                  })
          .reduce(0, (a, b) -> a | b);
    }

    private static Literal string(Value value) {
      if (!QueryEvaluationUtility.isStringLiteral(value)) {
        throw new ValueExprEvaluationException();
      }
      return (Literal) value;
    }
  }
}
