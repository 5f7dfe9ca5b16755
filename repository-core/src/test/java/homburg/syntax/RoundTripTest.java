package homburg.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.core.Limits;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.ObjectGraph;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Terms;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  private static final Pid PID = new Pid("t:1");
  private static final RdfReader READER = new RdfReader(Limits.STANDARD);

  private static Arbitrary<Node> iris(String... iris) {
    return Arbitraries.of(iris).map(NodeFactory::createURI);
  }

  private static Arbitrary<List<Triple>> graphs(Arbitrary<String> texts) {
    Arbitrary<Node> blanks = Arbitraries.of("a", "b", "c", "d").map(NodeFactory::createBlankNode);
    Arbitrary<Node> own = iris(PID.iri(), PID.iri(), PID.iri() + "#part", PID.iri() + "/A");
    Arbitrary<Node> properties =
        Arbitraries.oneOf(
            Arbitraries.of(Terms.TITLE, Terms.TYPE, Terms.FIRST, Terms.REST),
            iris("http://example.org/ns#é", "urn:example:p"));
    Arbitrary<Node> values =
        Arbitraries.oneOf(
            texts.map(Values::text),
            texts.map(text -> NodeFactory.createLiteralLang(text, "pt-BR")),
            Arbitraries.of("1", "01", "+1", "1.50", "true", "x")
                .flatMap(
                    text ->
                        Arbitraries.of(
                                XSDDatatype.XSDinteger,
                                XSDDatatype.XSDdecimal,
                                XSDDatatype.XSDboolean)
                            .map(type -> NodeFactory.createLiteralDT(text, type))),
            blanks,
            iris(
                "info:fedora/model:SB",
                "info:fedora/a%20b",
                "http://example.org/ü?x=1&y=2",
                "dc:odd",
                Terms.NIL.getURI()));
    return Combinators.combine(Arbitraries.oneOf(own, blanks), properties, values)
        .as(Triple::create)
        .list()
        .ofMaxSize(30);
  }

  @Provide
  Arbitrary<List<Triple>> anyText() {
    return graphs(Arbitraries.strings().ofMaxLength(8).map(text -> text + "𝄞"));
  }

  @Provide
  Arbitrary<List<Triple>> xmlText() {
    return graphs(Arbitraries.strings().withChars("az \"'\\<>&]\n\r\té\u2028ภ").ofMaxLength(6))
        .map(
            graph -> {
              // Blank nodes that nothing leads to have no order of their own.
              List<Triple> anchored = new ArrayList<>(graph);
              Stream.of("a", "b", "c", "d")
                  .forEach(
                      label ->
                          anchored.add(
                              Triple.create(
                                  PID.node(),
                                  Terms.DESCRIPTION,
                                  NodeFactory.createBlankNode(label))));
              return anchored;
            });
  }

  @Property(seed = "3", tries = 300)
  void everySyntaxGivesBackTheSameStatementsInTheSameOrder(
      @ForAll("xmlText") List<Triple> graph, @ForAll RdfFormat format) {
    Description description = new Description(PID, graph);
    assertThat(new Description(PID, READER.read(format.write(description.triples()), format, PID)))
        .isEqualTo(description);
  }

  @Property(seed = "4", tries = 500)
  void whatIsStoredIsReadBackWholeWhateverItsText(@ForAll("anyText") List<Triple> graph) {
    DigitalObject object =
        new DigitalObject(
            new Description(PID, graph),
            State.DRAFT,
            Map.of(
                "A", new Datastream("A", "text/plain", "a\"b.txt", new Datastream.Stored("00", 7))),
            3,
            Instant.EPOCH,
            Instant.ofEpochMilli(1));
    byte[] stored = RdfFormat.TURTLE.write(ObjectGraph.of(object)).getBytes(StandardCharsets.UTF_8);
    DigitalObject read =
        ObjectGraph.toObject(PID, RdfReader.readOwn(new String(stored, StandardCharsets.UTF_8)));

    assertThat(asGraph(read).isIsomorphicWith(asGraph(object))).isTrue();
    assertThat(read.description().properties()).isEqualTo(object.description().properties());
    assertThat(read.datastreams()).isEqualTo(object.datastreams());
  }

  private static Graph asGraph(DigitalObject object) {
    Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
    ObjectGraph.of(object).forEach(graph::add);
    return graph;
  }

  @Property(seed = "5", tries = 200)
  void aDescriptionKeepsValuesInTheOrderOfTheirFirstMention(@ForAll List<Integer> numbers) {
    List<Node> values = numbers.stream().map(number -> Values.text("" + number)).toList();
    assertThat(
            new Description(
                    PID,
                    values.stream()
                        .map(value -> Triple.create(PID.node(), Terms.TITLE, value))
                        .toList())
                .values(Terms.TITLE))
        .containsExactlyElementsOf(new LinkedHashSet<>(values));
  }

  @Test
  void aLongListIsNotDeepNesting() {
    Description description =
        new Description(
            PID,
            READER.read("<> dc:subject (" + " 1".repeat(20_000) + ") .", RdfFormat.TURTLE, PID));
    assertThat(
            new Description(PID, RdfReader.readOwn(RdfFormat.TURTLE.write(description.triples()))))
        .isEqualTo(description);
  }
}
