package homburg.objects;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.core.Limits;
import homburg.ontologies.Terms;
import homburg.syntax.RdfFormat;
import homburg.syntax.RdfReader;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescriptionTest {
  private static final Pid PID = new Pid("a:1");

  private static DigitalObject object(String statements) {
    return new DigitalObject(
        new Description(
            PID, new RdfReader(Limits.STANDARD).read(statements, RdfFormat.TURTLE, PID)),
        State.ACTIVE,
        Map.of(
            "NOTE", new Datastream("NOTE", "text/plain", "a.txt", new Datastream.Stored("00", 1))),
        1,
        Instant.EPOCH,
        Instant.EPOCH);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 32, 33, 200})
  void fewPropertiesAndManyAreHeldAlike(int count) {
    Map<Node, List<Node>> expected = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      expected.put(
          NodeFactory.createURI("urn:p:%03d".formatted(i)),
          List.of(Values.text("b" + i), Values.text("a" + i)));
    }

    Description description = new Description(PID, List.of()).with(expected);

    assertThat(description.properties())
        .containsExactlyEntriesOf(expected)
        .isEqualTo(expected)
        .hasSameHashCodeAs(expected);
    assertThat(description.values(Terms.TITLE)).isEmpty();
  }

  @Test
  void termsThatOnlyLookAlikeStayApart() {
    assertThat(object("<> dc:title '1', 1, '1'@en, '1'@fr, 01 .").description().values(Terms.TITLE))
        .hasSize(5)
        .doesNotHaveDuplicates();
  }

  @Test
  void theValuesOfOnePropertyAreThoseOfTheClosure() {
    DigitalObject object =
        object(
            "<> hb:isObjectType model:IMAGE ; a pcdm:Object ; dc:title 'b', 'a' ; hb:hasTIFFFile"
                + " <info:fedora/a:2> ; dc:creator [ a pcdm:File ] .");
    Set<Triple> closure = Inference.closure(object, pid -> Optional.empty());

    assertThat(
            closure.stream()
                .flatMap(
                    asked ->
                        Inference.values(
                                object,
                                asked.getSubject(),
                                asked.getPredicate(),
                                pid -> Optional.empty())
                            .map(
                                value ->
                                    Triple.create(asked.getSubject(), asked.getPredicate(), value)))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(closure);
  }
}
