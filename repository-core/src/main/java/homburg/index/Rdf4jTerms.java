package homburg.index;

import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** Jena's terms as RDF4J's, and back. */
final class Rdf4jTerms {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private Rdf4jTerms() {}

  static IRI iri(Node node) {
    return iri(node.getURI());
  }

  static IRI iri(String iri) {
    return VALUES.createIRI(iri);
  }

  static Resource resource(Node node) {
    return node.isBlank() ? VALUES.createBNode(node.getBlankNodeLabel()) : iri(node);
  }

  static Value value(Node node) {
    if (!node.isLiteral()) {
      return resource(node);
    }
    return node.getLiteralLanguage().isEmpty()
        ? VALUES.createLiteral(node.getLiteralLexicalForm(), iri(node.getLiteralDatatypeURI()))
        : VALUES.createLiteral(node.getLiteralLexicalForm(), node.getLiteralLanguage());
  }

  static Statement statement(Triple triple, Node graph) {
    return VALUES.createStatement(
        resource(triple.getSubject()),
        iri(triple.getPredicate()),
        value(triple.getObject()),
        iri(graph));
  }

  static Node node(Value value) {
    if (value instanceof Literal literal) {
      if (literal.getLanguage().isPresent()) {
        return NodeFactory.createLiteralLang(literal.getLabel(), literal.getLanguage().get());
      }
      // Jena's safe lookup would register for good every datatype that a query invents.
      String iri = literal.getDatatype().stringValue();
      RDFDatatype known = TypeMapper.getInstance().getTypeByName(iri);
      return NodeFactory.createLiteralDT(
          literal.getLabel(), known != null ? known : new BaseDatatype(iri));
    }
    return value.isBNode()
        ? NodeFactory.createBlankNode(value.stringValue())
        : NodeFactory.createURI(value.stringValue());
  }
}
