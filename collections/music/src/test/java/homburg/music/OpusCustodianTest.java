package homburg.music;

import static homburg.testing.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;

import homburg.core.HomburgException.Reason;
import homburg.music.scores.ScoreFeatures;
import homburg.objects.Pid;
import homburg.search.Order;
import homburg.search.Question;
import homburg.search.Results;
import homburg.testing.ScoreRepository;
import homburg.testing.TestMedia;
import homburg.testing.TestScores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

@Tag("engines")
class OpusCustodianTest {
  @RegisterExtension static final ScoreRepository REPO = new ScoreRepository();

  @ParameterizedTest
  @FieldSource("homburg.testing.ScoreRepository#ENCODINGS")
  void everyEncodingHasTheSameFeatures(String encoding) {
    assertThat(
            ScoreFeatures.NAMES.stream()
                .map(
                    name ->
                        String.join(", ", REPO.values("all:same:" + encoding, "music:" + name))))
        .containsExactly(
            "D",
            "major",
            "2",
            "3",
            "14",
            "Flute, Cello",
            "part1: D4, part2: A2",
            "part1: D5, part2: D3",
            "2.6364",
            "0.5",
            "1.0",
            "2.6667",
            "3/4");
  }

  private static List<Results.Hit> hits(Map<String, List<String>> facets) {
    return REPO.search()
        .find(REPO.admin(), new Question("", facets, Order.RELEVANCE, 0, 20, 0))
        .hits();
  }

  @Test
  void featuresAreFacets() {
    List<String> corpus = List.of("all:same");

    assertThat(
            hits(
                Map.of(
                    "collection", corpus, "tonic", List.of("D"), "instrument", List.of("Cello"))))
        .hasSameSizeAs(ScoreRepository.ENCODINGS);
    assertThat(hits(Map.of("collection", corpus, "mode", List.of("minor")))).isEmpty();
  }

  @Test
  void anOpusNeedsAScoreThatCanBeRead() throws IOException {
    Path scan = TestMedia.picture(REPO.file("scan.png"), "png");
    Path cut = REPO.file("cut.mei", TestScores.MEI_5.substring(0, 900));

    refused(Reason.VIOLATION, () -> REPO.opus("all:other:bad", scan), "MEI or MusicXML");
    refused(Reason.VIOLATION, () -> REPO.opus("all:other:bad", cut));
  }

  @Test
  void eachSourceNeedsItsOwnCode() throws IOException {
    List<Path> files = List.of(REPO.file("5.mei"), TestMedia.picture(REPO.file("scan.png"), "png"));
    Pid scan =
        REPO.deposit(files, "pid=all:other:two", "model=model:MUSIC_OPUS", "parent=all:other")
            .files()
            .get(1);
    String rename = "DELETE DATA { <> music:code 'scan' } ; INSERT DATA { <> music:code '5' }";

    refused(Reason.VIOLATION, () -> REPO.patch(scan.value(), rename), "two sources");
  }

  @Test
  void aDepositedScoreGivesItsTitleAndComposerUnlessTheyAreStated() throws IOException {
    String header =
        "<work><work-title>Evening"
            + " Air</work-title></work><movement-title>Title</movement-title><identification><creator"
            + " type='lyricist'>Moe</creator><creator type='composer'>Kari"
            + " Quillon</creator></identification><part-list>";
    Path score =
        REPO.file(
            "s.musicxml",
            TestScores.MUSIC_XML.replaceFirst(
                "(?s)(<score-partwise[^>]*>).*?<part-list>", "$1" + header));
    REPO.corpus("all:titled");
    REPO.opus("all:titled:xml", score);
    REPO.opus("all:titled:mei");
    REPO.depositAs(
        "all:titled:own",
        score,
        "model=model:MUSIC_OPUS",
        "parent=all:titled",
        "title=Mine",
        "creator=Me");

    assertThat(
            Stream.of("xml", "mei", "own")
                .map(
                    name ->
                        REPO.values("all:titled:" + name, "dc:title")
                            + ""
                            + REPO.values("all:titled:" + name, "dc:creator")))
        .containsExactly("[Evening Air][Kari Quillon]", "[Étude][]", "[Mine][Me]");
  }
}
