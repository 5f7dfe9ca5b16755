package homburg.disseminators.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import homburg.disseminators.sound.TestRecording;
import homburg.ffmpeg.Track;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HlsStreamTest {
  private static final int WHOLE = Integer.MAX_VALUE;

  /** Its pitch keeps rising, so that a shift by any number of samples shows. */
  private static final String SWEEP = "aevalsrc=0.5*sin(2*PI*(300+20*t)*t):d=14:s=";

  /** The luma of a frame tells its number, up to 200. */
  private static final String COUNTER = "color=s=64x48:r=25:d=7,geq=16+N:128:128";

  @TempDir Path folder;

  private HlsStream stream(Path file, boolean withVideo) {
    return new HlsStream(
        TestRecording.FFMPEG, file, new HlsStream.Selection(withVideo, 0, WHOLE, 0));
  }

  /** Makes the segments from the last to the first, and plays them as one file. */
  private TestRecording joined(HlsStream stream) throws IOException {
    List<String> names = new ArrayList<>(List.of(HlsStream.HEADER));
    stream.playlist("").lines().filter(line -> !line.startsWith("#")).forEach(names::add);
    byte[] all = new byte[0];
    for (int i = names.size() - 1; i >= 0; i--) {
      all = ArrayUtils.addAll(stream.segment(names.get(i)), all);
    }
    return new TestRecording(Files.write(folder.resolve("joined"), all));
  }

  @ParameterizedTest
  @CsvSource({
    "44100, -c:a pcm_s16le -f wav",
    "96000, -c:a flac -f flac",
    "44100, -c:a flac -f matroska",
    "48000, -c:a pcm_s24le -f matroska",
    "44100, -c:a libmp3lame -q:a 2 -write_xing 0 -f mp3",
    "22050, -c:a libmp3lame -b:a 64k -f mp3",
    "44100, -c:a aac -f adts",
    "44100, -c:a aac -f mp4",
    "48000, -c:a libopus -f webm",
    "48000, -c:a libopus -f ogg",
    "44100, -c:a mp2 -f vob",
    "48000, -c:a ac3 -f mpegts",
    "44100, -c:a wmav2 -b:a 192k -f asf"
  })
  void theSegmentsOfASoundJoinWithoutAGapOrAClick(int rate, String options) throws IOException {
    TestRecording source = TestRecording.of(folder, SWEEP + rate, options);
    TestRecording played = joined(stream(source.file(), false));

    assertSameSound(source, played);
  }

  /** The stream starts a little late. A slip of one sample at a join would differ by 0.03. */
  private static void assertSameSound(TestRecording source, TestRecording played) {
    int rate = played.probe().requireSound().sampleRate();
    float[] wanted = source.samples(rate);
    float[] heard = played.samples(rate);
    int late =
        IntStream.range(0, 6000)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    shift -> difference(wanted, heard, shift, rate / 2, rate / 8)))
            .orElseThrow();
    assertThat(heard.length).isBetween(wanted.length - rate / 20, wanted.length + rate / 5);
    int window = rate / 100;
    for (int at = rate / 5; at < wanted.length - rate / 5; at += window) {
      assertThat(difference(wanted, heard, late, at, window))
          .as("at %.2f s", (double) at / rate)
          .isLessThan(0.012);
    }
  }

  private static double difference(float[] wanted, float[] heard, int late, int from, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += Math.pow(wanted[i] - heard[i + late], 2);
    }
    return Math.sqrt(sum / count);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-c:v mpeg2video -q:v 1 -bf 2 -g 15 -c:a mp2 -f vob",
        "-c:v libopenh264 -g 120 -c:a aac -f mpegts",
        "-c:v mpeg4 -q:v 1 -bf 2 -g 100 -c:a aac -f mp4",
        "-c:v mpeg2video -q:v 1 -c:a pcm_s24le -f mxf",
        "-c:v ffv1 -c:a flac -f matroska"
      })
  void theSegmentsOfAVideoHoldEachFrameOnceAndJoinInSound(String options) throws IOException {
    TestRecording source =
        TestRecording.of(folder, COUNTER + ";" + SWEEP.replace("14", "7") + 48_000, options);
    TestRecording played = joined(stream(source.file(), true));

    int[] lumas = played.lumas();
    assertThat(lumas.length).isBetween(175, 177);
    int lead = lumas[100] - 16 < 100 ? 1 : 0;
    for (int frame = 0; frame + lead < Math.min(175, lumas.length); frame++) {
      assertThat(lumas[frame + lead] - 16).as("frame %d", frame).isCloseTo(frame, within(1));
    }
    assertSameSound(source, played);
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "5, 1"})
  void thePictureOrTheSoundGoesOnWhereTheOtherEndsFirst(int picture, int sound) throws IOException {
    String graph = "testsrc=s=64x48:r=25:d=" + picture + ";sine=r=48000:d=" + sound;
    TestRecording played =
        joined(
            stream(
                TestRecording.of(folder, graph, "-c:v mpeg4 -c:a flac -f matroska").file(), true));

    assertThat(played.lumas()).hasSize(125);
    assertThat(played.samples(48_000).length / 48_000.0).isCloseTo(5, within(0.1));
  }

  @Test
  void aRangeStartsWhereItIsAskedTo() throws IOException {
    Path file = TestRecording.of(folder, COUNTER, "-c:v mpeg4 -q:v 1 -g 100 -f mp4").file();
    int[] lumas =
        joined(
                new HlsStream(
                    TestRecording.FFMPEG, file, new HlsStream.Selection(true, 3000, 3000, 0)))
            .lumas();

    assertThat(lumas).hasSize(75);
    assertThat(lumas[0] - 16).isCloseTo(75, within(1));
  }

  @Test
  void aLargeAndFastVideoIsBroughtDownToWhatIsQuickToEncode() throws IOException {
    Path file =
        TestRecording.of(folder, "color=s=1920x1080:r=50:d=0.2", "-c:v mpeg4 -f mp4").file();

    assertThat(joined(stream(file, true)).probe().requireVideo())
        .extracting(Track::width, Track::height, Track::frameRate)
        .containsExactly(1280, 720, 25.0);
  }

  @Test
  void whatIsMissingFromAFileThatIsCutOffIsRefusedAndNotFilledIn() throws IOException {
    Path file =
        TestRecording.of(
                folder, "testsrc=s=64x48:d=8;sine=d=8", "-c:v mjpeg -movflags faststart -f mov")
            .cutOff()
            .file();
    HlsStream stream = stream(file, true);

    assertThat(stream.segment("0.m4s")).isNotEmpty();
    assertThatThrownBy(() -> stream.segment("3.m4s")).hasMessageContaining("cut off");
    assertThatThrownBy(() -> stream.segment("4.m4s")).hasMessageContaining("The last is 3.m4s");
  }
}
