package homburg.disseminators.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.disseminators.sound.TestRecording;
import homburg.identification.ImageHeader;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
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

  /** An AVIF whose main item is a grid of two tiles of 64 by 64, as phones write their pictures. */
  static Path avifOfTwoTiles(Path folder, int left, int right) throws IOException {
    List<String> items = new ArrayList<>(List.of("0000000100800040"));
    for (int rgb : List.of(left, right)) {
      Path tile =
          record(
              folder,
              flat(rgb) + ",scale=64:64,format=yuv420p",
              "-c:v libaom-av1 -crf 0 -still-picture 1 -f obu");
      items.add(HexFormat.of().formatHex(Files.readAllBytes(tile)));
    }
    String start = box("ftyp", "6176696600000000617669666d6966316d696166");
    String data = box("mdat", String.join("", items));
    int first = (start.length() + meta(items, 0).length()) / 2 + 8;
    return Files.write(
        folder.resolve("tiles.avif"), HexFormat.of().parseHex(start + meta(items, first) + data));
  }

  private static String meta(List<String> items, int first) {
    StringBuilder places = new StringBuilder("000000004400" + "0003");
    StringBuilder types = new StringBuilder("000000000003");
    for (int item = 1, at = first; item <= 3; at += items.get(item++ - 1).length() / 2) {
      places.append("%04x00000001%08x%08x".formatted(item, at, items.get(item - 1).length() / 2));
      types.append(
          box("infe", "02000000%04x0000%s00".formatted(item, item == 1 ? "67726964" : "61763031")));
    }
    String properties =
        box("ispe", "000000000000008000000040")
            + box("ispe", "000000000000004000000040")
            + box("av1C", "81000c00");
    return box(
        "meta",
        "00000000"
            + box("hdlr", "000000000000000070696374" + "00".repeat(13))
            + box("pitm", "000000000001")
            + box("iloc", places.toString())
            + box("iinf", types.toString())
            + box("iref", "00000000" + box("dimg", "0001000200020003"))
            + box(
                "iprp",
                box("ipco", properties)
                    + box("ipma", "0000000000000003" + "00010101" + "0002020283" + "0003020283")));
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
