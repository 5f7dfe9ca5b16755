package homburg.index;

import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** The whole answer to a query. */
public sealed interface QueryResult {
  /** Of a SELECT. A row lacks the variables that are unbound in it. */
  record Table(List<String> variables, List<Map<String, Node>> rows) implements QueryResult {}

  /** Of an ASK. */
  record Truth(boolean value) implements QueryResult {}

  /** Of a CONSTRUCT or DESCRIBE. */
  record Statements(List<Triple> triples) implements QueryResult {}
}
