package homburg.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.core.Limits;
import homburg.objects.Description;
import homburg.objects.Pid;
import homburg.ontologies.Prefixes;
import java.util.List;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatchTest {
  private static final Pid PID = new Pid("t:1");

  private static List<String> creatorsAfter(String update) {
    List<Triple> before =
        new RdfReader(Limits.STANDARD).read("<> dc:creator 'C', 'A', 'B' .", RdfFormat.TURTLE, PID);
    return new Description(PID, new Patch(update, PID, Limits.STANDARD).applyTo(before))
        .texts(Prefixes.term("dc:creator"));
  }

  @Test
  void newValuesGoLastInTheirOrder() {
    assertThat(creatorsAfter("INSERT DATA { <> dc:creator 'Z', 'D', 'A', 'M' }"))
        .containsExactly("C", "A", "B", "Z", "D", "M");
    assertThat(creatorsAfter("INSERT { <> dc:creator 'Z', 'D', 'M' } WHERE {}"))
        .containsExactly("C", "A", "B", "Z", "D", "M");
  }

  @Test
  void aCorrectedValueKeepsItsPlace() {
    assertThat(creatorsAfter("DELETE { <> dc:creator 'C' } INSERT { <> dc:creator 'K' } WHERE {}"))
        .containsExactly("K", "A", "B");
  }

  @Test
  void deletingAndInsertingAllReordersThem() {
    assertThat(
            creatorsAfter(
                "DELETE WHERE { <> dc:creator ?c } ; INSERT DATA { <> dc:creator 'A', 'B', 'C' }"))
        .containsExactly("A", "B", "C");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LOAD <urn:example:x>",
        "DROP ALL",
        "INSERT DATA { GRAPH <urn:example:g> { <> dc:title 'x' } }",
        "INSERT { <> dc:title ?t } WHERE { SERVICE <urn:example:x> { ?s ?p ?t } }",
        "INSERT { <> dc:title 'x' } WHERE { FILTER EXISTS { SERVICE <urn:example:x> { ?s ?p ?t } }"
            + " }"
      })
  void nothingOutsideTheObjectIsReached(String update) {
    assertThatThrownBy(() -> creatorsAfter(update))
        .hasMessageContaining("works on this one object");
  }
}
