package homburg.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class PidTest {
  private static final String SEGMENT = "([A-Za-z0-9._~-]|%[0-9A-Fa-f]{2})+";

  @Provide
  Arbitrary<String> nearlyPids() {
    return Arbitraries.of(
            "a", "Z", "7", ".", "_", "~", "-", ":", ":", "%", "%2F", "%e", "f", "/", "#", " ", "é",
            "٣")
        .list()
        .ofMaxSize(6)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 5_000)
  void aStringIsAPidExactlyWhenTheGrammarSaysSo(@ForAll("nearlyPids") String text) {
    boolean grammatical = text.matches(SEGMENT + "(:" + SEGMENT + ")*") && !text.matches("\\.\\.?");
    assertThat(Pid.parse(text).isPresent()).isEqualTo(grammatical);
  }

  @Property(seed = "2", tries = 2_000)
  void aPidComesBackFromItsIriItsDatastreamsAndItsUrl(@ForAll("nearlyPids") String text) {
    Pid.parse("x" + text)
        .ifPresent(
            pid -> {
              assertThat(Pid.of(pid.node())).contains(pid);
              assertThat(Pid.owning(pid.datastream("A"))).contains(pid);
              assertThat(Pid.of(pid.datastream("A"))).isEmpty();
              assertThat(URI.create("/" + pid.inUrl()).getPath()).isEqualTo("/" + pid);
            });
  }

  @Test
  void aPidHasAtMost255Characters() {
    assertThat(Pid.parse("a".repeat(255))).isPresent();
    assertThatThrownBy(() -> new Pid("a".repeat(256))).hasMessageContaining("at most 255");
  }
}
