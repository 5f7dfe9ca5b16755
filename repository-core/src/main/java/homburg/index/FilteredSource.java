package homburg.index;

import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.FilterIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;

/**
 * Reads a pattern once and drops what is in other graphs. The store would read it once for each
 * graph of the dataset, so a thousand RIGHTS objects would make every query a thousand times
 * slower.
 */
final class FilteredSource implements TripleSource {
  private final TripleSource store;

  /** Each pattern of a query asks with the same array every time. */
  private final IdentityHashMap<Resource[], Set<Resource>> datasets = new IdentityHashMap<>();

  FilteredSource(TripleSource store) {
    this.store = store;
  }

  @Override
  public CloseableIteration<? extends Statement> getStatements(
      Resource subject, IRI property, Value value, Resource... graphs) {
    if (graphs.length <= 1) {
      return store.getStatements(subject, property, value, graphs);
    }
    if (datasets.size() > 64) {
      datasets.clear();
    }
    Set<Resource> readable =
        datasets.computeIfAbsent(graphs, all -> new HashSet<>(Arrays.asList(all)));
    return new FilterIteration<Statement>(store.getStatements(subject, property, value)) {
      @Override
      protected boolean accept(Statement statement) {
        return readable.contains(statement.getContext());
      }

      @Override
      protected void handleClose() {}
    };
  }

  @Override
  public ValueFactory getValueFactory() {
    return store.getValueFactory();
  }
}
