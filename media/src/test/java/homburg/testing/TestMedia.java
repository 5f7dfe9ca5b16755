package homburg.testing;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.core.Limits;
import homburg.ffmpeg.Ffmpeg;
import homburg.identification.Identification;
import homburg.identification.Identifier;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;

/** Small files whose content tells where a presentation was cut from. */
public final class TestMedia {
  public static final int STEP_HERTZ = 500;
  public static final String BEXT_DESCRIPTION = "A rising tone";

  private static final int RATE = 16_000;
  private static final Ffmpeg FFMPEG = new Ffmpeg(Limits.STANDARD);

  private TestMedia() {}

  /** 400 by 200 pixels, red on the left and blue on the right. */
  public static Path picture(Path file, String format) throws IOException {
    BufferedImage image = new BufferedImage(400, 200, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setColor(Color.RED);
    canvas.fillRect(0, 0, 200, 200);
    canvas.setColor(Color.BLUE);
    canvas.fillRect(200, 0, 200, 200);
    assertThat(ImageIO.write(image, format, file.toFile())).isTrue();
    return file;
  }

  /** Four seconds. The pitch of the first is {@link #STEP_HERTZ}, and each is that much higher. */
  public static Path broadcastWave(Path file) throws IOException {
    int samples = 4 * RATE;
    ByteBuffer wave =
        ByteBuffer.allocate(12 + 610 + 24 + 8 + 2 * samples).order(ByteOrder.LITTLE_ENDIAN);
    wave.put(ascii("RIFF"))
        .putInt(wave.capacity() - 8)
        .put(ascii("WAVEbext"))
        .putInt(602)
        .put(Arrays.copyOf(ascii(BEXT_DESCRIPTION), 602));
    wave.put(ascii("fmt "))
        .putInt(16)
        .putShort((short) 1)
        .putShort((short) 1)
        .putInt(RATE)
        .putInt(2 * RATE)
        .putShort((short) 2)
        .putShort((short) 16);
    wave.put(ascii("data")).putInt(2 * samples);
    for (int i = 0; i < samples; i++) {
      wave.putShort(
          (short) (12_000 * Math.sin(2 * Math.PI * STEP_HERTZ * (1 + i / RATE) * i / RATE)));
    }
    return Files.write(file, wave.array());
  }

  /** The pitch of each whole tenth of a second, to the nearest 100 Hz. */
  public static List<Integer> pitches(Path sound) {
    ShortBuffer samples =
        ByteBuffer.wrap(decode(sound, "-ac", "1", "-ar", "" + RATE, "-f", "s16be")).asShortBuffer();
    int tenth = RATE / 10;
    return IntStream.range(0, samples.limit() / tenth)
        .mapToObj(
            part ->
                (int)
                    IntStream.range(part * tenth + 1, (part + 1) * tenth)
                        .filter(i -> samples.get(i - 1) < 0 && samples.get(i) >= 0)
                        .count())
        .map(cycles -> Math.round(cycles / 10f) * 100)
        .toList();
  }

  /**
   * A hundred silent frames of 160 by 96 at 25 a second, each two levels brighter than the last.
   */
  public static Path film(Path file, String codec, String container) throws IOException {
    Path raw = file.resolveSibling("frames.y4m");
    try (OutputStream out = Files.newOutputStream(raw)) {
      out.write(ascii("YUV4MPEG2 W160 H96 F25:1 Ip A1:1 C420\n"));
      for (int number = 0; number < 100; number++) {
        byte[] frame = new byte[160 * 96 * 3 / 2];
        Arrays.fill(frame, (byte) 128);
        Arrays.fill(frame, 0, 160 * 96, (byte) (20 + 2 * number));
        out.write(ascii("FRAME\n"));
        out.write(frame);
      }
    }
    return convert(raw, file, "-c:v", codec, "-q:v", "1", "-g", "1", "-f", container);
  }

  /** A {@link #film} with a Danish subtitle from 1 to 2.5 seconds. */
  public static Path subtitledFilm(Path file, String words, String options) throws IOException {
    Path subtitles =
        Files.writeString(
            file.resolveSibling("words.srt"), "1\n00:00:01,000 --> 00:00:02,500\n" + words + "\n");
    List<String> arguments = new ArrayList<>(List.of("-i", subtitles.toString()));
    arguments.addAll(Ffmpeg.words("-c:v copy -metadata:s:s:0 language=dan " + options));
    return convert(
        film(file.resolveSibling("mute.mp4"), "mpeg4", "mp4"),
        file,
        arguments.toArray(String[]::new));
  }

  /** Which frames of a {@link #film} a video shows. */
  public static List<Integer> frameNumbers(Path video) {
    byte[] frames =
        decode(
            video,
            "-fps_mode",
            "passthrough",
            "-s",
            "2x2",
            "-pix_fmt",
            "yuv420p",
            "-f",
            "rawvideo");
    return IntStream.range(0, frames.length / 6)
        .mapToObj(frame -> Math.round(((frames[6 * frame] & 255) - 20) / 2f))
        .toList();
  }

  public static Path convert(Path from, Path to, String... arguments) {
    FFMPEG.write(homburg.ffmpeg.Input.of(from), List.of(arguments), to);
    return to;
  }

  private static byte[] decode(Path file, String... arguments) {
    return FFMPEG
        .read(homburg.ffmpeg.Input.of(file), List.of(arguments), InputStream::readAllBytes)
        .value();
  }

  public static Identification identify(Path file) {
    return new Identifier(FFMPEG, Limits.STANDARD).identify(file, "");
  }

  /** A letter-sized page for each line. */
  public static Path pdf(Path file, String... pages) throws IOException {
    try (PDDocument document = new PDDocument()) {
      for (String line : pages) {
        PDPage page = new PDPage();
        document.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(document, page)) {
          content.beginText();
          content.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 30);
          content.newLineAtOffset(50, 700);
          content.showText(line);
          content.endText();
        }
      }
      document.save(file.toFile());
    }
    return file;
  }

  /**
   * How far two pictures are apart on average, of 255, when both are scaled to 16 by 16 on white.
   */
  public static double difference(BufferedImage one, BufferedImage other) {
    int[] first = tiny(one);
    int[] second = tiny(other);
    return IntStream.range(0, first.length)
        .map(i -> Math.abs(first[i] - second[i]))
        .average()
        .orElseThrow();
  }

  /** Asserts that no channel of a pixel is further from a colour than so much. */
  public static void assertColor(BufferedImage image, int x, int y, int rgb, int tolerance) {
    int found = image.getRGB(x, y);
    assertThat(
            IntStream.of(0, 8, 16)
                .map(shift -> Math.abs((found >> shift & 255) - (rgb >> shift & 255)))
                .max()
                .orElseThrow())
        .as("%06X beside %06X", found & 0xFFFFFF, rgb)
        .isLessThanOrEqualTo(tolerance);
  }

  private static int[] tiny(BufferedImage image) {
    BufferedImage tiny = new BufferedImage(16, 16, BufferedImage.TYPE_INT_RGB);
    BufferedImage plain =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
    plain.createGraphics().drawImage(image, 0, 0, Color.WHITE, null);
    tiny.createGraphics()
        .drawImage(plain.getScaledInstance(16, 16, Image.SCALE_AREA_AVERAGING), 0, 0, null);
    return tiny.getRaster().getPixels(0, 0, 16, 16, (int[]) null);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
