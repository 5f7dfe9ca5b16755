package homburg.disseminators.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.deposit.Depositor;
import homburg.iiif.Captions;
import homburg.objects.Pid;
import homburg.syntax.Json;
import homburg.testing.Presented;
import homburg.testing.PresentingRepository;
import homburg.testing.TestMedia;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VideoCaptionsTest {
  @RegisterExtension static final PresentingRepository REPO = new PresentingRepository();

  private static String webVtt(Pid file, int track) {
    return new Presented(Captions.inside(REPO.presentations(), REPO.admin(), file, track)).text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c:s mov_text -f mp4", "-c:s srt -f matroska", "-c:s ass -f matroska"})
  void aSubtitleTrackIsServedAsWebVttAndIsTheVideosText(String options) throws IOException {
    Depositor.Deposited made =
        REPO.deposit(
            TestMedia.subtitledFilm(REPO.file("film"), "Ærø & the <i>lighthouse</i>", options));
    Pid file = made.files().get(0);

    assertThat(webVtt(file, 1))
        .startsWith("WEBVTT")
        .contains("00:01.000 --> 00:02.500", "lighthouse");
    assertThat(REPO.present(file.value(), "TEXT_PRESENTATION").text())
        .isEqualTo("Ærø & the lighthouse\n");
    assertThat(REPO.present(made.pid().value(), "INDEX_REPRESENTATION").text())
        .contains("the lighthouse");
    assertThat(
            Json.tree(REPO.manifests().manifest(REPO.admin(), made.pid(), URI.create("http://h/")))
                .at("/items/0/annotations/0/items/0/body")
                .toString())
        .contains("iiif/captions/" + file.inUrl() + "?track=1", "\"language\":\"da\"");
    assertThatThrownBy(() -> webVtt(file, 2)).hasMessageContaining("The file has 1");
  }

  @Test
  void closedCaptionsInThePictureAreFoundToo() throws IOException {
    byte[] bare = Files.readAllBytes(TestMedia.film(REPO.file("bare"), "mpeg2video", "mpeg2video"));
    // Start a caption, write "Ahoy", show it, and later erase it. Each byte has odd parity.
    Map<Integer, String> pairs =
        Map.of(1, "9420", 2, "9470", 3, "c168", 4, "ef79", 25, "942f", 75, "942c");
    String[] pictures =
        new String(bare, StandardCharsets.ISO_8859_1).split("(?=\\x00\\x00\\x01\\x01)", -1);
    ByteArrayOutputStream film = new ByteArrayOutputStream();
    for (int i = 0; i < pictures.length; i++) {
      if (i > 0) {
        film.write(
            HexFormat.of()
                .parseHex("000001b2474139340341fffc" + pairs.getOrDefault(i, "8080") + "ff"));
      }
      film.write(pictures[i].getBytes(StandardCharsets.ISO_8859_1));
    }
    Pid file =
        REPO.deposit(Files.write(REPO.file("captioned.m2v"), film.toByteArray())).files().get(0);

    assertThat(webVtt(file, 1)).contains("Ahoy");
    assertThat(REPO.present(file.value(), "TEXT_PRESENTATION").text()).isEqualTo("Ahoy\n");
  }

  @Test
  void aVideoWithoutCaptionsHasNoText() throws IOException {
    Pid file = REPO.deposit(TestMedia.film(REPO.file("plain"), "mpeg2video", "vob")).files().get(0);

    assertThat(REPO.offered(file.value())).doesNotContain("TEXT_PRESENTATION");
  }
}
