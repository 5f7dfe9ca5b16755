package homburg.disseminators.sound;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.disseminators.image.ImageEncoders;
import homburg.disseminators.video.Videos;
import homburg.ffmpeg.Excerpt;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.SoundMix;
import homburg.identification.DecodingErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes clips and charts of a recording, or of the sound of a video. It is safe for use by many
 * threads. Each method that takes a file throws a {@link HomburgException} as UNPROCESSABLE if it
 * has no sound or cannot be decoded.
 */
public final class Sounds {
  private static final int WIDTH = 1200;
  private static final int SPECTROGRAM_HEIGHT = 600;
  private static final int WAVEFORM_HEIGHT = 400;
  private static final int BLOCK_BYTES = 1 << 16;

  private final Ffmpeg ffmpeg;

  public Sounds(Ffmpeg ffmpeg) {
    this.ffmpeg = ffmpeg;
  }

  /** Whether a file of this type can hold sound. MIDI holds notes. */
  public static boolean reads(String mediaType) {
    return (mediaType.startsWith("audio/") && !mediaType.contains("midi"))
        || Videos.reads(mediaType);
  }

  /**
   * Writes a clip as an MP3 in mono or stereo.
   *
   * @param maxMillis {@link Integer#MAX_VALUE} for all the rest
   * @throws HomburgException as INVALID if the start is not before the end
   */
  public void mp3(Path file, int startMillis, int maxMillis, Path target) {
    mp3(file, startMillis, maxMillis, SoundMix.USUAL, target);
  }

  /** Writes a clip of one track, as {@link SoundMix#of} chooses it. */
  @Internal
  public void mp3(Path file, int startMillis, int maxMillis, int track, Path target) {
    Probe probe = ffmpeg.probe(file);
    SoundMix mix = SoundMix.of(probe, track);
    Excerpt excerpt = Excerpt.ofSound(ffmpeg, file, probe, startMillis, maxMillis);
    // These rates make MPEG-1 Layer III, which everything plays and whose frames are the shortest.
    List<String> arguments =
        new ArrayList<>(
            excerpt.soundArguments(
                mix, "aformat=sample_rates=44100|48000:channel_layouts=mono|stereo"));
    arguments.addAll(
        Ffmpeg.words(
            "-map_metadata -1 -map_chapters -1 -c:a libmp3lame -compression_level 7 -f mp3"));
    arguments.addAll(List.of("-b:a", mix.channels() == 1 ? "128k" : "192k"));
    excerpt.write(arguments, target);
  }

  /** Writes a PNG of all frequencies up to half the sample rate, at most 1200 x 600. */
  public void spectrogram(Path file, int maxWidth, int maxHeight, Path target) {
    Chart chart = Chart.inside(WIDTH, SPECTROGRAM_HEIGHT, maxWidth, maxHeight);
    Probe probe = ffmpeg.probe(file);
    int sampleRate = SoundMix.of(probe, SoundMix.USUAL).sampleRate();
    draw(file, probe, new Spectrogram(chart, sampleRate, probe.seconds().orElse(0)), target);
  }

  /** Writes a PNG of the peaks over time, at most 1200 x 400. */
  public void waveform(Path file, int maxWidth, int maxHeight, Path target) {
    Chart chart = Chart.inside(WIDTH, WAVEFORM_HEIGHT, maxWidth, maxHeight);
    draw(file, ffmpeg.probe(file), new Waveform(chart), target);
  }

  private void draw(Path file, Probe probe, SoundPlot plot, Path target) {
    SoundMix mix = SoundMix.of(probe, SoundMix.USUAL);
    Excerpt whole = Excerpt.ofSound(ffmpeg, file, probe, 0, Integer.MAX_VALUE);
    List<String> arguments = new ArrayList<>(mix.monoArguments());
    arguments.addAll(List.of("-ar", String.valueOf(mix.sampleRate()), "-f", "f32le"));
    Ffmpeg.Result<Long> samples =
        ffmpeg.read(whole.input(), arguments, output -> feed(output, plot));
    double seconds = (double) samples.value() / mix.sampleRate();
    whole.checkWhole(seconds, samples.complaint());
    try {
      ImageEncoders.png(plot.picture(seconds), target);
    } catch (IOException e) {
      throw DecodingErrors.because("The sound", e);
    }
  }

  private static long feed(InputStream output, SoundPlot plot) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    FloatBuffer samples = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    long total = 0;
    int count;
    while ((count = output.readNBytes(block, 0, block.length) / Float.BYTES) > 0) {
      for (int i = 0; i < count; i++) {
        float sample = samples.get(i);
        plot.add(Float.isFinite(sample) ? sample : 0);
      }
      total += count;
    }
    return total;
  }
}
