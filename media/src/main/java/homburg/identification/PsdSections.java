package homburg.identification;

import homburg.annotations.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The layout of a Photoshop file.
 *
 * @param large whether it is a PSB, which has wider numbers
 * @param mode its colour mode, such as {@link #CMYK}
 * @param resources where its resources start, with their length
 * @param pixels where the picture of all its layers starts
 * @param layers how many it has, negative if the channel after the colours is their transparency
 */
@Internal
public record PsdSections(
    boolean large,
    int channels,
    int width,
    int height,
    int bits,
    int mode,
    long resources,
    long pixels,
    int layers) {
  public static final int GRAY = 1;
  public static final int RGB = 3;
  public static final int CMYK = 4;
  public static final int LAB = 9;

  private static final int HEADER_BYTES = 26;
  private static final int RESOLUTION = 1005;
  private static final int IPTC = 1028;
  private static final int PROFILE = 1039;
  private static final int EXIF = 1058;
  private static final int XMP = 1060;

  public static PsdSections of(Path file) throws IOException {
    try (FileBytes bytes = new FileBytes(file)) {
      ByteBuffer header = bytes.at(0, HEADER_BYTES);
      boolean large = header.getChar(4) == 2;
      long resources = after(bytes, HEADER_BYTES);
      long layers = after(bytes, resources);
      long pixels = large ? layers + 8 + bytes.at(layers, 8).getLong() : after(bytes, layers);
      return new PsdSections(
          large,
          header.getChar(12),
          header.getInt(18),
          header.getInt(14),
          header.getChar(22),
          header.getChar(24),
          resources,
          pixels,
          layerCount(bytes.upTo(layers, Math.min(64, pixels - layers)), large));
    }
  }

  /** Files of 16 bits and more keep their layers in a block of their own. */
  private static int layerCount(byte[] section, boolean large) {
    int lengthBytes = large ? 8 : 4;
    Matcher deep =
        Pattern.compile("Lr16|Lr32").matcher(new String(section, StandardCharsets.ISO_8859_1));
    int at = deep.find() ? deep.end() + lengthBytes : 2 * lengthBytes;
    return at + 2 <= section.length ? ByteBuffer.wrap(section).getShort(at) : 0;
  }

  /** The channels of the picture. Any others are saved selections or further inks. */
  public int shownChannels() {
    int colors = mode == CMYK ? 4 : mode == RGB || mode == LAB ? 3 : 1;
    return Math.min(channels, colors + (layers < 0 && mode != CMYK && mode != LAB ? 1 : 0));
  }

  static ImageHeader read(Path file, IdentificationBuilder builder) throws IOException {
    PsdSections sections = of(file);
    builder.add("bitsPerSample", sections.bits());
    builder.add(
        "colorSpace",
        Map.of(GRAY, "Gray", 2, "Palette", RGB, "RGB", CMYK, "CMYK", LAB, "Lab")
            .get(sections.mode()));
    Map<Integer, byte[]> resources;
    try (FileBytes bytes = new FileBytes(file)) {
      resources =
          resources(
              bytes.upTo(
                  sections.resources() + 4,
                  Math.min(
                      64 << 20, after(bytes, sections.resources()) - sections.resources() - 4)));
    }
    Optional.ofNullable(resources.get(RESOLUTION))
        .map(ByteBuffer::wrap)
        .ifPresent(
            fixed -> builder.resolution(fixed.getInt(0) / 65_536.0, fixed.getInt(8) / 65_536.0));
    Optional.ofNullable(resources.get(EXIF))
        .ifPresent(exif -> ImageHeader.describeExif(exif, builder));
    Optional.ofNullable(resources.get(XMP))
        .ifPresent(xmp -> builder.imageDetails().add(ImageDetails.Block.XMP, xmp));
    addIptc(resources, builder.imageDetails());
    return new ImageHeader(
        sections.width(),
        sections.height(),
        1,
        sections.shownChannels(),
        0,
        Optional.ofNullable(resources.get(PROFILE)),
        builder.imageDetails());
  }

  static void addIptc(Map<Integer, byte[]> resources, ImageDetails details) {
    Optional.ofNullable(resources.get(IPTC))
        .ifPresent(iptc -> details.add(ImageDetails.Block.IPTC, iptc));
  }

  /** Reads Photoshop's resources, as a JPEG has them too, by their numbers. */
  static Map<Integer, byte[]> resources(byte[] section) {
    Map<Integer, byte[]> found = new HashMap<>();
    ByteBuffer bytes = ByteBuffer.wrap(section);
    // Each has a mark, its number, a name and its content. The last two are padded to even lengths.
    for (long at = 0; at + 12 <= section.length; ) {
      long length = at + 6 + ((section[(int) at + 6] & 0xFF) + 2 & ~1);
      long end =
          length + 4 > section.length
              ? Long.MAX_VALUE
              : length + 4 + Integer.toUnsignedLong(bytes.getInt((int) length));
      if (end > section.length) {
        break;
      }
      found.put(
          (int) bytes.getChar((int) at + 4),
          Arrays.copyOfRange(section, (int) length + 4, (int) end));
      at = end + end % 2;
    }
    return found;
  }

  /** The end of a section that starts with its length. */
  private static long after(FileBytes bytes, long section) throws IOException {
    return section + 4 + Integer.toUnsignedLong(bytes.at(section, 4).getInt());
  }
}
