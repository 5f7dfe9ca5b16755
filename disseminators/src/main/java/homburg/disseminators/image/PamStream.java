package homburg.disseminators.image;

import homburg.ffmpeg.Ffmpeg;
import java.awt.image.ColorModel;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the frames that ffmpeg writes as Portable Arbitrary Maps of 8 or 16 bits a sample. */
final class PamStream {
  private static final int BAND_BYTES = 1 << 18;
  private static final int HEADER_BYTES = 256;
  private static final Pattern HEADER =
      Pattern.compile("WIDTH (\\d+)\\s+HEIGHT (\\d+)\\s+DEPTH (\\d)\\s+MAXVAL (\\d+)");

  private PamStream() {}

  /** The output arguments of ffmpeg that give at most so many frames, after these others. */
  static List<String> arguments(List<String> others, int frames) {
    return Stream.concat(
            others.stream(),
            Ffmpeg.words("-fps_mode passthrough -c:v pam -f image2pipe -frames:v " + frames)
                .stream())
        .toList();
  }

  /**
   * Hands each frame to a sink, and returns the size of the first.
   *
   * @param palette the colours of frames that have one byte for each pixel
   */
  static Size read(
      InputStream stream,
      Optional<byte[]> profile,
      Optional<ColorModel> palette,
      PixelSource.Sink sink)
      throws IOException {
    PushbackInputStream rest = new PushbackInputStream(stream);
    DataInputStream in = new DataInputStream(rest);
    Size first = readFrame(in, profile, palette, sink);
    for (int next = rest.read(); next >= 0; next = rest.read()) {
      rest.unread(next);
      readFrame(in, profile, palette, sink);
    }
    return first;
  }

  private static Size readFrame(
      DataInputStream in,
      Optional<byte[]> profile,
      Optional<ColorModel> palette,
      PixelSource.Sink sink)
      throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.indexOf("ENDHDR\n") < 0 && text.length() < HEADER_BYTES) {
      text.append((char) in.readUnsignedByte());
    }
    Matcher header = HEADER.matcher(text);
    if (!header.find()) {
      throw new IOException("the decoder gave no picture");
    }
    Size size = new Size(Integer.parseInt(header.group(1)), Integer.parseInt(header.group(2)));
    int depth = Integer.parseInt(header.group(3));
    int sampleBytes = Integer.parseInt(header.group(4)) > 255 ? 2 : 1;
    ColorModel model = palette.orElseGet(() -> Bands.model(depth, 8 * sampleBytes));
    sink.begin(size, profile);
    int rowBytes = size.width() * depth * sampleBytes;
    int bandRows = Math.max(1, BAND_BYTES / rowBytes);
    for (int top = 0; top < size.height(); top += bandRows) {
      int rows = Math.min(bandRows, size.height() - top);
      byte[] band = new byte[rows * rowBytes];
      in.readFully(band);
      sink.accept(Bands.of(model, band, ByteOrder.BIG_ENDIAN, new Size(size.width(), rows), depth));
    }
    return size;
  }
}
