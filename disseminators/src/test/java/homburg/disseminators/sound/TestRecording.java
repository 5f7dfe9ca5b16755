package homburg.disseminators.sound;

import homburg.core.Limits;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.Input;
import homburg.ffmpeg.Probe;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A generated recording, and the means to hear and see what an engine made of it. */
public record TestRecording(Path file) {
  public static final Ffmpeg FFMPEG = new Ffmpeg(Limits.STANDARD);

  /** Records the outputs of a filter graph with the given output options. */
  public static TestRecording of(Path folder, String graph, String options) throws IOException {
    TestRecording tape = new TestRecording(Files.createTempFile(folder, "tape", ""));
    Input none = Input.of(Files.writeString(folder.resolve("dot"), "P2\n1 1\n255\n0\n"), "-vn");
    FFMPEG.write(none, List.of(("-filter_complex " + graph + " " + options).split(" ")), tape.file);
    return tape;
  }

  /** Drops the second half of the file. */
  public TestRecording cutOff() throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.truncate(channel.size() / 2);
    }
    return this;
  }

  /** When the first sound is heard. */
  public double onsetSeconds() {
    byte[] samples = decode("-vn -ac 1 -ar 8000 -f s8");
    return IntStream.range(0, samples.length)
            .filter(i -> Math.abs(samples[i]) > 4)
            .findFirst()
            .orElseThrow()
        / 8000.0;
  }

  /** The first sound track in mono. */
  public float[] samples(int rate) {
    FloatBuffer decoded =
        ByteBuffer.wrap(decode("-vn -ac 1 -ar " + rate + " -f f32be")).asFloatBuffer();
    float[] samples = new float[decoded.limit()];
    decoded.get(samples);
    return samples;
  }

  /** Those of some pitches that are heard in the first half second. */
  public List<Integer> heard(Integer... pitches) {
    float[] samples = samples(8000);
    return Stream.of(pitches).filter(pitch -> amplitude(samples, pitch) > 0.01).toList();
  }

  private static double amplitude(float[] samples, int pitch) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < 4000; i++) {
      real += samples[i] * Math.cos(2 * Math.PI * pitch * i / 8000);
      imaginary += samples[i] * Math.sin(2 * Math.PI * pitch * i / 8000);
    }
    return Math.hypot(real, imaginary) / 2000;
  }

  /** The luma of each frame's first pixel. */
  public int[] lumas() {
    byte[] frames = decode("-an -fps_mode passthrough -vf crop=2:2 -pix_fmt yuv420p -f rawvideo");
    return IntStream.range(0, frames.length / 6).map(i -> frames[6 * i] & 0xFF).toArray();
  }

  public Probe probe() {
    return FFMPEG.probe(file);
  }

  private byte[] decode(String options) {
    return FFMPEG
        .read(Input.of(file), List.of(options.split(" ")), InputStream::readAllBytes)
        .value();
  }
}
