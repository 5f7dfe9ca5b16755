package homburg.ontologies;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;

class OntologiesTest {
  private static Graph parse(String turtle) {
    return RDFParser.fromString(turtle, Lang.TURTLE).toGraph();
  }

  @Test
  void theVocabularyDefinesEveryTermThatCodeOrBuiltInObjectsUse() throws Exception {
    List<Node> used = new ArrayList<>();
    for (Field field : Hb.class.getFields()) {
      if (field.get(null) instanceof Node term) {
        used.add(term);
      }
    }
    Ontologies.builtInObjects().stream()
        .flatMap(turtle -> parse(turtle).stream())
        .flatMap(triple -> Stream.of(triple.getPredicate(), triple.getObject()))
        .filter(node -> node.isURI() && node.getURI().startsWith(Hb.NAMESPACE))
        .forEach(used::add);

    assertThat(used)
        .isNotEmpty()
        .isSubsetOf(parse(Ontologies.vocabulary()).stream().map(Triple::getSubject).toList());
  }

  @Test
  void anIriIsAbbreviatedOnlyWhereEverySyntaxCanWriteTheName() {
    assertThat(Prefixes.abbreviate("info:fedora/rights:view-only")).contains("rights:view-only");
    assertThat(Prefixes.abbreviate("info:fedora/model:IMAGE/SCHEMA")).isEmpty();
    assertThat(Prefixes.abbreviate("http://example.org/title")).isEmpty();
  }
}
