package homburg.disseminators.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.disseminators.sound.TestRecording;
import homburg.identification.ImageHeader;
import java.awt.image.*;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Makes images in the formats and variants that ImageIO does not write. */
final class GeneratedImages {
  /** A green in sRGB. */
  static final int GREEN = 0x20A040;

  /** The samples of that green in Display P3. */
  static final int GREEN_IN_P3 = 0x4D9E4C;

  private GeneratedImages() {}

  static Path record(Path folder, String graph, String options) throws IOException {
    return TestRecording.of(folder, graph, options).file();
  }

  static String flat(int rgb) {
    return "color=0x%06X:s=64x48:d=0.04,format=rgb24".formatted(rgb);
  }

  /** An AVIF that names the primaries of Display P3. */
  static Path avifInP3(Path folder) throws IOException {
    return record(
        folder,
        flat(GREEN_IN_P3)
            + ",format=gbrp,setparams=color_primaries=smpte432:color_trc=iec61966-2-1",
        "-c:v libaom-av1 -crf 0 -f avif");
  }

  static byte[] p3Profile(Path folder) throws IOException {
    return ImageHeader.of(avifInP3(folder), "image/avif").profile().orElseThrow();
  }

  /** A TIFF of 64 by 48 pixels in one strip. */
  static Path tiff(
      Path file,
      int compression,
      int photometric,
      int bits,
      byte[] strip,
      Consumer<TiffDirectory> more)
      throws IOException {
    TiffDirectory directory = new TiffDirectory(ByteOrder.BIG_ENDIAN);
    directory.longs(TIFF.TAG_IMAGE_WIDTH, 64);
    directory.longs(TIFF.TAG_IMAGE_HEIGHT, 48);
    directory.shorts(TIFF.TAG_BITS_PER_SAMPLE, bits, bits, bits);
    directory.shorts(TIFF.TAG_COMPRESSION, compression);
    directory.shorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, photometric);
    directory.shorts(TIFF.TAG_SAMPLES_PER_PIXEL, 3);
    directory.longs(TIFF.TAG_STRIP_OFFSETS, 8);
    directory.longs(TIFF.TAG_STRIP_BYTE_COUNTS, strip.length);
    more.accept(directory);
    int position = 8 + strip.length + strip.length % 2;
    ByteBuffer encoded = directory.encode(position);
    ByteBuffer all = ByteBuffer.allocate(position + encoded.limit());
    all.putInt(0x4D4D002A).putInt(position).put(strip).position(position).put(encoded);
    return Files.write(file, all.array());
  }

  /** The same pixel, given in hexadecimal, 64 by 48 times. */
  static byte[] repeated(String pixel) {
    return HexFormat.of().parseHex(pixel.repeat(64 * 48));
  }

  /** A Photoshop file of 64 by 48 equal pixels. */
  static Path psd(Path file, int mode, byte[] profile, int... samples) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeBytes("8BPS\0\1\0\0\0\0\0\0");
    out.write(
        ByteBuffer.allocate(18)
            .putShort((short) samples.length)
            .putInt(48)
            .putInt(64)
            .putShort((short) 8)
            .putShort((short) mode)
            .array());
    out.writeInt(profile.length == 0 ? 0 : 12 + profile.length + profile.length % 2);
    if (profile.length > 0) {
      out.writeBytes("8BIM\4\17\0\0");
      out.writeInt(profile.length);
      out.write(Arrays.copyOf(profile, profile.length + profile.length % 2));
    }
    out.writeInt(0);
    // Each row is packed as one run of two bytes.
    out.writeShort(1);
    out.write(HexFormat.of().parseHex("0002".repeat(48 * samples.length)));
    for (int sample : samples) {
      out.write(HexFormat.of().parseHex("c1%02x".formatted(sample).repeat(48)));
    }
    return Files.write(file, bytes.toByteArray());
  }

  /** Puts a profile into a plain WebP of 64 by 48 pixels. */
  static Path withProfile(Path webp, byte[] profile) throws IOException {
    byte[] plain = Files.readAllBytes(webp);
    int padded = profile.length + profile.length % 2;
    ByteBuffer file =
        ByteBuffer.allocate(plain.length + 26 + padded).order(ByteOrder.LITTLE_ENDIAN);
    file.put(ascii("RIFF"))
        .putInt(file.capacity() - 8)
        .put(ascii("WEBPVP8X"))
        .putInt(10)
        .putInt(0x20);
    file.put(new byte[] {63, 0, 0, 47, 0, 0})
        .put(ascii("ICCP"))
        .putInt(profile.length)
        .put(Arrays.copyOf(profile, padded));
    return Files.write(webp, file.put(plain, 12, plain.length - 12).array());
  }

  /** A JP2 whose every pixel is entry 1 of a palette, with the columns blue, red and green. */
  static Path jp2WithPalette(Path folder, String mapping, String definitions) throws IOException {
    byte[] codestream =
        Files.readAllBytes(
            record(
                folder,
                "color=s=64x48:d=0.04,format=gray,geq=1",
                "-c:v jpeg2000 -pred dwt53 -format j2k -f rawvideo"));
    String header =
        box("ihdr", "0000003000000040000107070000")
            + box("colr", "01000000000010")
            + box("pclr", "000303070707" + "ffffff" + "4020a0" + "000000")
            + box("cmap", mapping)
            + (definitions.isEmpty() ? "" : box("cdef", definitions));
    String start =
        box("jP  ", "0d0a870a") + box("ftyp", "6a703220000000006a703220") + box("jp2h", header);
    return Files.write(
        folder.resolve("palette.jp2"),
        HexFormat.of().parseHex(start + box("jp2c", HexFormat.of().formatHex(codestream))));
  }

  private static String box(String type, String content) {
    return "%08x".formatted(8 + content.length() / 2)
        + HexFormat.of().formatHex(ascii(type))
        + content;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
