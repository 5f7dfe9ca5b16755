package homburg.preservation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.disseminators.sound.TestRecording;
import homburg.disseminators.video.Videos;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.SoundMix;
import homburg.ffmpeg.Track;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CopiesTest {
  private final WavCopy wav = new WavCopy(TestRecording.FFMPEG);
  private final VideoCopy video =
      new VideoCopy(TestRecording.FFMPEG, new Videos(TestRecording.FFMPEG));

  @TempDir Path folder;

  private Path copy() {
    return folder.resolve("copy");
  }

  private static byte[] decoded(Path file, String options) {
    return TestRecording.FFMPEG
        .read(homburg.ffmpeg.Input.of(file), Ffmpeg.words(options), InputStream::readAllBytes)
        .value();
  }

  @Test
  void aWavHasTheChannelsOfAllTracksWhateverTheirDepthAndLength() throws IOException {
    String graph = "sine=f=400:d=1;aevalsrc=sin(700*t)/3|sin(900*t)/3:d=2";
    Path original =
        TestRecording.of(
                folder, graph, "-c:a:0 flac -c:a:1 pcm_s24le -metadata artist=Ringers -f matroska")
            .file();

    assertThat(wav.write(original, copy()).productionMethod())
        .contains("24-bit PCM at 44100 Hz", "2 tracks side by side in 3 channels")
        .doesNotContain("lacks");
    assertThat(decoded(copy(), "-af pan=mono|c0=c0 -f s32le"))
        .startsWith(decoded(original, "-map 0:0 -f s32le"));
    assertThat(decoded(copy(), "-af pan=stereo|c0=c1|c1=c2 -f s32le"))
        .isEqualTo(decoded(original, "-map 0:1 -f s32le"));
    assertThat(new TestRecording(copy()).probe().tags()).containsEntry("artist", "Ringers");
  }

  @Test
  void aTrackAtAnotherRateIsNamedAsLost() throws IOException {
    Path original =
        TestRecording.of(folder, "sine=d=1;sine=d=1:r=8000", "-c:a flac -f matroska").file();

    assertThat(wav.write(original, copy()).losses())
        .containsExactly("sound track 2, which has another sample rate");
  }

  @Test
  void whatALossyDecoderGivesIsNeitherRoundedNorClipped() throws IOException {
    Path original = TestRecording.of(folder, "aevalsrc=sgn(sin(900*t)):d=1", "-f mp3").file();

    assertThat(wav.write(original, copy()).method()).contains("32-bit floating-point PCM");
    assertThat(decoded(copy(), "-f f32le")).isEqualTo(decoded(original, "-f f32le"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-c:v prores -pix_fmt yuv422p10le -c:a pcm_s24le -f mov",
        "-c:v mjpeg -pix_fmt yuvj422p -c:a mp3 -f avi",
        "-c:v mpeg2video -bf 2 -flags +ildct+ilme -c:a mp2 -f vob",
        "-c:v libopenh264 -c:a aac -f mp4",
        "-c:v png -pix_fmt rgb24 -c:a alac -f mov",
        "-c:v png -pix_fmt pal8 -c:a pcm_u8 -f mov"
      })
  void ffv1HoldsEveryFrameAndEverySoundTrackUnchanged(String options) throws IOException {
    Path original =
        TestRecording.of(folder, "testsrc2=s=64x48:d=1;sine=d=1;sine=d=1:f=700", options).file();

    assertThat(video.ffv1(original, copy()).losses()).isEmpty();
    Probe probe = new TestRecording(copy()).probe();
    assertThat(List.of(probe.container(), probe.requireVideo().codec()))
        .containsExactly("matroska", "ffv1");
    for (String samples :
        List.of(
            "-an -fps_mode passthrough -f rawvideo"
                + (options.contains("png") ? " -pix_fmt rgb24" : ""),
            "-map 0:a:1 -f f32le")) {
      assertThat(decoded(copy(), samples)).isEqualTo(decoded(original, samples));
    }
  }

  @Test
  void ffv1KeepsTheTimesOfFramesThatComeUnevenly() throws IOException {
    String uneven = "testsrc2=s=64x48:d=1,settb=1/1000,setpts=80*floor(N/2)+7*mod(N\\,2)";
    Path original =
        TestRecording.of(
                folder, uneven, "-fps_mode passthrough -enc_time_base 1:1000 -c:v libvpx -f webm")
            .file();
    video.ffv1(original, copy());

    String times = "-c copy -f mkvtimestamp_v2";
    assertThat(decoded(copy(), times))
        .asString()
        .contains("\n87\n")
        .isEqualTo(new String(decoded(original, times), StandardCharsets.UTF_8));
  }

  @Test
  void mpeg2KeepsEverySoundTrackAndSaysWhatItLoses() throws IOException {
    Path original =
        TestRecording.of(
                folder,
                "testsrc2=s=64x48:d=1;sine=d=1;sine=d=1:f=700",
                "-c:v prores -c:a pcm_s24le -f mov")
            .file();

    assertThat(video.mpeg2(original, copy()).productionMethod())
        .contains("lossy compression", "the colour depth of yuv4");
    assertThat(new TestRecording(copy()).probe().sounds()).hasSize(2);
  }

  @Test
  void anotherLanguageStaysAnAlternativeInMpeg2() throws IOException {
    String options =
        "-c:v mpeg4 -c:a flac -metadata:s:a:0 language=eng -metadata:s:a:1 language=fre -f"
            + " matroska";
    video.mpeg2(
        TestRecording.of(folder, "testsrc2=s=64x48:d=1;sine=d=1;sine=d=1:f=700", options).file(),
        copy());
    Probe probe = new TestRecording(copy()).probe();

    assertThat(probe.sounds()).hasSize(2);
    assertThat(SoundMix.of(probe, SoundMix.USUAL).tracks()).containsExactly(probe.sounds().get(0));
  }

  @Test
  void aCopyWhoseSamplesDifferIsRefused() throws IOException {
    SampleDigest first =
        SampleDigest.of(
            TestRecording.FFMPEG,
            TestRecording.of(folder, "sine=d=1", "-f wav").file(),
            Pcm.samplesOf("0:0", "anull"));
    SampleDigest other =
        SampleDigest.of(
            TestRecording.FFMPEG,
            TestRecording.of(folder, "sine=d=1:f=441", "-f wav").file(),
            Pcm.samplesOf("0:0", "anull"));

    assertThatThrownBy(() -> first.requireSameIn(other, "sound"))
        .hasMessageContaining("was not kept");
  }

  @Test
  void ffv1IsUprightWhereTheOriginalOnlyAsksForATurn() throws IOException {
    Path lying = TestRecording.of(folder, "testsrc2=s=64x48:d=1", "-c:v mpeg4 -f mp4").file();
    Path original = folder.resolve("turned");
    TestRecording.FFMPEG.write(
        homburg.ffmpeg.Input.of(lying, "-display_rotation", "90"),
        Ffmpeg.words("-c copy -f mp4"),
        original);
    video.ffv1(original, copy());

    assertThat(new TestRecording(copy()).probe().requireVideo())
        .extracting(Track::width, Track::height)
        .containsExactly(48, 64);
  }
}
