package homburg.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import homburg.core.Limits;
import homburg.testing.TestMedia;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProberTest {
  /** Loud noise and then silence, so that the bit rate of the start says nothing of the rest. */
  private static final String LOUD_START = "anoisesrc=d=3:a=0.9:seed=1,apad=whole_dur=60";

  private final Ffmpeg ffmpeg = new Ffmpeg(Limits.STANDARD);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-c:a libmp3lame -q:a 0 -write_xing 0 -f mp3",
        "-c:a aac -f adts",
        "-c:a flac -output_ts_offset 100 -f matroska",
        "-c:a libopus -live 1 -f webm"
      })
  void measuresALengthThatTheHeaderDoesNotKnow(String options) throws IOException {
    Path file = GeneratedMedia.record(folder, LOUD_START, options);

    assertThat(ffmpeg.probe(file).seconds().orElseThrow()).isCloseTo(60, within(0.1));
  }

  @Test
  void countsEveryFrameOfABareVideoStream() throws IOException {
    String graph =
        "testsrc=s=64x48:r=25:d=2,noise=alls=90:allf=t[a];color=s=64x48:r=25:d=198[b];[a][b]concat";
    Path file = GeneratedMedia.record(folder, graph, "-q:v 1 -f mpeg2video");

    assertThat(ffmpeg.probe(file).seconds().orElseThrow()).isCloseTo(200, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-c:v mpeg1video -f mpeg", "-c:v mpeg2video -f vob", "-c:v mpeg2video -f mpegts"})
  void addsUpRecordingsThatWereJoined(String options) throws IOException {
    Path part =
        GeneratedMedia.record(folder, "testsrc=s=160x96:d=8;sine=d=8", "-q:v 1 -bf 2 " + options);
    Path joined = Files.copy(part, folder.resolve("joined"));
    Files.write(joined, Files.readAllBytes(part), StandardOpenOption.APPEND);

    assertThat(ffmpeg.probe(part).continuous()).isTrue();
    assertThat(ffmpeg.probe(joined).continuous()).isFalse();
    assertThat(ffmpeg.probe(joined).seconds().orElseThrow()).isCloseTo(16, within(0.1));
  }

  @Test
  void listsEverySoundTrackAmongTheTechnicalProperties() throws IOException {
    Path file =
        GeneratedMedia.record(
            folder,
            "sine=d=1;sine=d=1:r=48000,aformat=channel_layouts=stereo",
            "-c:a flac -metadata:s:0 language=eng -metadata:s:1 language=ger -metadata:s:1"
                + " title=Kommentar -f matroska");

    assertThat(TestMedia.identify(file).properties())
        .extracting(property -> property.name() + "=" + property.value())
        .contains(
            "audioTracks=2",
            "audioTrack1Language=en",
            "audioTrack1Channels=1",
            "audioTrack2Language=de",
            "audioTrack2Channels=2",
            "audioTrack2SampleRate=48000",
            "audioTrack2Title=Kommentar");
  }
}
