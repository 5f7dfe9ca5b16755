package homburg.disseminators.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import homburg.core.Limits;
import homburg.disseminators.image.Pictures;
import homburg.disseminators.sound.TestRecording;
import homburg.ffmpeg.Track;
import homburg.testing.TestMedia;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VideosTest {
  private static final int WHOLE = Integer.MAX_VALUE;

  /** The luma tells the time: 16 at each fourth second, and one more for every 20 ms. */
  private static final String CLOCK = "color=s=64x48:r=25:d=8,geq=16+mod(T*50\\,200):128:128";

  private final Videos videos = new Videos(TestRecording.FFMPEG);
  @TempDir Path folder;
  private TestRecording clip;

  @BeforeEach
  void chooseTarget() {
    clip = new TestRecording(folder.resolve("clip"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-c:v mpeg1video -q:v 1 -f mpeg",
        "-c:v mpeg2video -q:v 1 -bf 2 -g 15 -f vob",
        "-c:v mpeg2video -q:v 1 -g 90 -sc_threshold 1000000000 -f mpegts",
        "-c:v mpeg4 -q:v 1 -bf 2 -g 100 -f mp4",
        "-c:v libopenh264 -g 120 -c:a aac -f mpegts",
        "-c:v ffv1 -c:a flac -f matroska"
      })
  void startsPictureAndSoundWithinFiftyMillisecondsOfTheStart(String options) throws IOException {
    Path source =
        TestRecording.of(folder, CLOCK + ";sine=d=1.5,adelay=6500,asetpts=N/SR/TB", options).file();

    videos.mpeg2(source, 6200, 1000, clip.file());

    assertThat(clip.probe().container()).isEqualTo("mpeg");
    assertThat(clip.probe().video().orElseThrow().codec()).isEqualTo("mpeg2video");
    int[] lumas = clip.lumas();
    assertThat(lumas).hasSize(25);
    assertThat(4 + (lumas[0] - 16) / 50.0).isCloseTo(6.2, within(0.05));
    assertThat(clip.onsetSeconds()).isCloseTo(0.3, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-q:v 1 -bf 2 -f mpeg2video", "-q:v 1 -f mpeg1video"})
  void findsTheStartInAStreamWithoutTimestamps(String options) throws IOException {
    videos.mp4(TestRecording.of(folder, CLOCK, options).file(), 6200, 1000, clip.file());

    assertThat(4 + (clip.lumas()[0] - 16) / 50.0).isCloseTo(6.2, within(0.05));
  }

  @Test
  void keepsTheShapeOfAnAnamorphicVideo() throws IOException {
    Path source =
        TestRecording.of(folder, "testsrc=s=180x144:d=0.4,setdar=16/9", "-c:v mpeg2video -f vob")
            .file();

    videos.mpeg2(source, 0, WHOLE, clip.file());
    assertThat(clip.probe().video().orElseThrow().displayShape()).isCloseTo(16 / 9.0, within(0.01));

    videos.mp4(source, 0, WHOLE, clip.file());
    assertThat(clip.probe().video().orElseThrow())
        .extracting(Track::width, Track::height)
        .containsExactly(256, 144);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 120})
  void takesOddSizesSilenceAndRatesThatMpeg2Forbids(int rate) throws IOException {
    Path source =
        TestRecording.of(folder, "testsrc=s=161x91:d=2:r=" + rate, "-c:v png -f mov").file();

    videos.mpeg2(source, 500, WHOLE, clip.file());

    Track video = clip.probe().video().orElseThrow();
    assertThat(video.displayShape()).isCloseTo(161 / 91.0, within(0.02));
    assertThat(clip.lumas().length / video.frameRate()).isCloseTo(1.5, within(0.05));
    assertThat(clip.probe().sound()).isEmpty();
  }

  @Test
  void writesAnMp4ThatPlaysAsItLoads() throws IOException {
    Path source =
        TestRecording.of(
                folder, "testsrc=s=64x48:d=1;sine=d=1", "-c:v prores -c:a pcm_s24le -f mov")
            .file();

    videos.mp4(source, 0, WHOLE, clip.file());

    assertThat(clip.probe().video().orElseThrow())
        .extracting(Track::codec, Track::pixelFormat)
        .containsExactly("h264", "yuv420p");
    assertThat(clip.probe().sound().orElseThrow().codec()).isEqualTo("aac");
    assertThat(Files.readString(clip.file(), ISO_8859_1)).containsSubsequence("moov", "mdat");
  }

  @ParameterizedTest
  @CsvSource({"smpte2084, 203", "arib-std-b67, 203", "bt709, 100"})
  void bringsHdrAndAWideGamutToAnOrdinaryScreen(String transfer, int white) throws IOException {
    String graph =
        "color=0x20A040:s=64x48:d=1,format=gbrpf32le,zscale=pin=bt709:tin=%s:p=bt2020:t=%s:npl=%d:m=bt2020nc:r=tv,format=yuv420p10le"
            .formatted(white == 100 ? "bt709" : "iec61966-2-1", transfer, white);
    Path source = TestRecording.of(folder, graph, "-c:v ffv1 -f matroska").file();
    Pictures pictures = new Pictures(TestRecording.FFMPEG, Limits.STANDARD);
    videos.mp4(source, 0, WHOLE, clip.file());

    assertThat(clip.probe().requireVideo().primaries()).isEqualTo("bt709");
    for (Path file : List.of(source, clip.file())) {
      pictures.whole(
          file, "video/mp4", 1, poster -> TestMedia.assertColor(poster, 9, 9, 0x20A040, 6));
    }
  }

  @Test
  void refusesAVideoThatIsCutOff() throws IOException {
    Path source =
        TestRecording.of(folder, "testsrc=s=64x48:d=4", "-c:v mjpeg -movflags faststart -f mov")
            .cutOff()
            .file();

    assertThatThrownBy(() -> videos.mpeg2(source, 0, WHOLE, clip.file()))
        .hasMessageContaining("cut off");
    assertThat(clip.file()).doesNotExist();
  }
}
