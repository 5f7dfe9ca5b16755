package homburg.search;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.access.Caller;
import homburg.testing.SearchedRepository;
import homburg.testing.TestSearcher;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The order of hits. Where all else were equal, it would be the reverse of the expected one. */
class RankingTest {
  @RegisterExtension static final SearchedRepository REPO = new SearchedRepository();

  private final TestSearcher visitor = new TestSearcher(REPO, Caller.PUBLIC);

  private static void put(String pid, String rights, String title, String description) {
    REPO.put(
        pid,
        "<> a model:SB ; hb:hasRights rights:%s ; dc:title '%s' ; dc:description '%s' ."
            .formatted(rights, title, description));
  }

  @Test
  void aTitleComesBeforeADescriptionAndThatBeforeATextHoweverOftenItHasTheWord()
      throws IOException {
    REPO.depositAs("text", REPO.file("a.txt", "heron ".repeat(50)), "rights=public", "title=Aa");
    put("long", "public", "Bb", "heron " + "reed ".repeat(500));
    put("once", "public", "Cc", "heron in the marsh");
    put("often", "public", "Dd", "heron heron heron heron");
    put("title", "public", "Ee, or a heron and some other birds of the marsh", "birds");

    assertThat(visitor.pids("heron")).containsExactly("title", "often", "once", "long", "text");
  }

  @Test
  void theFormThatWasTypedComesFirst() {
    put("bell", "public", "One old bell of the town", "metal");
    put("bells", "public", "Bells and bells", "metal");

    assertThat(visitor.pids("bell")).containsExactly("bell", "bells");
    assertThat(visitor.pids("bells")).containsExactly("bells", "bell");
  }

  @Test
  void anInflectionKeepsThePlaceOfItsField() throws IOException {
    REPO.depositAs("typed", REPO.file("o.txt", "otter ".repeat(50)), "rights=public", "title=Aa");
    put("inflected", "public", "Bb", "otters " + "reed ".repeat(500));
    put("repeated", "public", "Cc", "otter otter otter otter otter otter");
    put("titled", "public", "Dd, or otters " + "and other beasts ".repeat(20), "beasts");
    assertThat(visitor.pids("otter")).containsExactly("titled", "repeated", "inflected", "typed");
  }

  @Test
  void aPastedTitleComesFirst() {
    put("repeats", "public", "Mill by the mill, the mill", "by the mill, by the mill");
    put("pasted", "public", "The mill", "water");

    assertThat(visitor.pids("the mill")).startsWith("pasted");
  }

  @Test
  void aRareWordCountsForMoreAndOnlyVisibleObjectsMakeAWordCommon() {
    for (int i = 0; i < 6; i++) {
      put("common:" + i, "public", "Gg", "sparrow");
    }
    put("rare", "public", "Hh", "bittern");
    List<String> before = visitor.pids("sparrow OR bittern");
    assertThat(before).hasSize(7).startsWith("rare");

    for (int i = 0; i < 12; i++) {
      put("hidden:" + i, "private", "Ff", "bittern");
    }

    assertThat(visitor.pids("sparrow OR bittern")).isEqualTo(before);
    assertThat(new TestSearcher(REPO, SearchedRepository.ADMIN).pids("sparrow OR bittern"))
        .startsWith("common:0");
  }

  @Test
  void theLengthsOfHiddenObjectsChangeNoOrder() {
    put("short", "public", "Jj", "plover");
    put("twice", "public", "Ii", "plover plover " + "sand ".repeat(150));
    assertThat(visitor.pids("plover")).containsExactly("short", "twice");

    for (int i = 0; i < 6; i++) {
      put("huge:" + i, "private", "Kk", "dune ".repeat(20_000));
    }

    assertThat(visitor.pids("plover")).containsExactly("short", "twice");
    assertThat(new TestSearcher(REPO, SearchedRepository.ADMIN).pids("plover"))
        .containsExactly("twice", "short");
  }
}
