package homburg.disseminators.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.disseminators.sound.TestRecording;
import homburg.ffmpeg.Excerpt;
import homburg.testing.Presented;
import homburg.testing.PresentingRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoundTracksTest {
  @RegisterExtension static final PresentingRepository REPO = new PresentingRepository();

  private static final String FOUR_TONES =
      "testsrc=s=720x576:r=25:d=1;"
          + Stream.of(400, 700, 1100, 1700)
              .map(pitch -> "sine=r=48000:d=1:f=" + pitch)
              .collect(Collectors.joining(";"));

  private static String deposit(String graph, String options) throws IOException {
    return REPO.deposit(TestRecording.of(REPO.file(""), graph, options).file()).pid().value();
  }

  private static List<Integer> heard(String pid, String presentation) throws IOException {
    byte[] bytes = REPO.present(pid, presentation).bytes();
    if (presentation.contains("hls")) {
      bytes =
          ArrayUtils.addAll(
              REPO.present(pid, presentation + "&segment=init.mp4").bytes(),
              REPO.present(pid, presentation + "&segment=0.m4s").bytes());
    }
    return new TestRecording(Files.write(Files.createTempFile(REPO.file(""), "clip", ""), bytes))
        .heard(400, 700, 1100, 1700);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SOUND_PRESENTATION?start=0",
        "SOUND_PRESENTATION?format=hls",
        "VIDEO_PRESENTATION?start=100",
        "VIDEO_PRESENTATION?format=mp4",
        "VIDEO_PRESENTATION?format=hls"
      })
  void allMonoTracksOfABroadcastFileAreHeardUnlessOneIsChosen(String presentation)
      throws IOException {
    String pid = deposit(FOUR_TONES, "-c:v mpeg2video -pix_fmt yuv420p -c:a pcm_s24le -f mxf");

    assertThat(heard(pid, presentation)).containsExactly(400, 700, 1100, 1700);
    assertThat(heard(pid, presentation + "&track=3")).containsExactly(1100);
    assertThatThrownBy(() -> heard(pid, presentation + "&track=5"))
        .hasMessageContaining("The file has 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-ac 2", "-metadata:s:0 language=eng -metadata:s:1 language=fre"})
  void stereoTracksAndOtherLanguagesAreAlternatives(String options) throws IOException {
    String pid =
        deposit(
            "sine=d=1:f=400;sine=d=1:f=700",
            options + " -disposition:0 0 -disposition:1 default -c:a flac -f matroska");

    assertThat(heard(pid, "SOUND_PRESENTATION")).containsExactly(700);
    assertThat(heard(pid, "SOUND_PRESENTATION?track=1")).containsExactly(400);
  }

  @Test
  void aPlugInsExcerptHasAllMonoTracksToo() throws IOException {
    Path file =
        TestRecording.of(REPO.file(""), "sine=d=1:f=400;sine=d=1:f=700", "-c:a flac -f matroska")
            .file();
    Excerpt excerpt =
        Excerpt.ofSound(TestRecording.FFMPEG, file, TestRecording.FFMPEG.probe(file), 200, 600);
    excerpt.write(excerpt.mainSound(), REPO.file("excerpt.wav"));

    assertThat(new TestRecording(REPO.file("excerpt.wav")).heard(400, 700, 1100))
        .containsExactly(400, 700);
  }

  @Test
  void aChartShowsATrackThatFollowsASilentOne() throws IOException {
    String silent = deposit("anullsrc=cl=mono:d=1;anullsrc=cl=mono:d=1", "-c:a flac -f matroska");
    String second = deposit("anullsrc=cl=mono:d=1;sine=d=1", "-c:a flac -f matroska");

    assertThat(REPO.present(second, "IMAGE_PRESENTATION?view=waveform").bytes())
        .isNotEqualTo(REPO.present(silent, "IMAGE_PRESENTATION?view=waveform").bytes());
  }

  @Test
  void aPlaylistPassesItsChoicesOnToItsSegments() throws IOException {
    String pid = deposit("sine=d=20;sine=d=20", "-c:a flac -f matroska");
    Presented playlist = REPO.present(pid, "SOUND_PRESENTATION?format=hls&track=2&start=5000");

    assertThat(playlist.mediaType()).isEqualTo("application/vnd.apple.mpegurl");
    assertThat(playlist.text())
        .endsWith("#EXTINF:3.000,\n?format=hls&start=5000&track=2&segment=2.m4s\n#EXT-X-ENDLIST\n");
    assertThatThrownBy(() -> REPO.present(pid, "SOUND_PRESENTATION?segment=0.m4s"))
        .hasMessageContaining("format=hls");
    assertThatThrownBy(() -> REPO.present(pid, "SOUND_PRESENTATION?format=hls&segment=x"))
        .hasMessageContaining("a name from the playlist");
  }

  @Test
  void recordingsThatWereJoinedPlayOneAfterTheOther() throws IOException {
    Path joined = REPO.file("joined.mpg");
    for (int pitch : List.of(400, 700)) {
      String graph = "testsrc=s=64x48:d=32;sine=d=32:f=" + pitch;
      Path part = TestRecording.of(REPO.file(""), graph, "-c:v mpeg2video -f vob").file();
      Files.write(
          joined, Files.readAllBytes(part), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    String pid = REPO.deposit(joined).pid().value();

    assertThat(heard(pid, "VIDEO_PRESENTATION?start=20000&maxMilliSecs=1000")).containsExactly(400);
    assertThat(heard(pid, "VIDEO_PRESENTATION?start=52000&maxMilliSecs=1000")).containsExactly(700);
    assertThat(heard(pid, "VIDEO_PRESENTATION?format=hls&start=52000")).containsExactly(700);
  }
}
