package homburg.identification;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Reads the size of images whose headers say little else. */
final class OtherImages {
  private static final int DPX_HEADER_BYTES = 1664;

  private OtherImages() {}

  static ImageHeader read(Path file, String mediaType, IdentificationBuilder builder)
      throws IOException {
    return switch (mediaType) {
      case "image/gif" -> gif(file, builder);
      case "image/bmp" -> bmp(file, builder);
      case "image/x-dpx" -> dpx(file, builder);
      case "image/vnd.zbrush.pcx" -> pcx(file, builder);
      default -> sized(0, 0, builder);
    };
  }

  private static ImageHeader gif(Path file, IdentificationBuilder builder) throws IOException {
    ByteBuffer screen = littleEndian(file, 6, 4);
    builder.add("compression", "LZW");
    builder.add("colorSpace", "Palette");
    return sized(screen.getChar(0), screen.getChar(2), builder);
  }

  private static ImageHeader bmp(Path file, IdentificationBuilder builder) throws IOException {
    ByteBuffer info = littleEndian(file, 14, 16);
    boolean oldest = info.getInt(0) == 12;
    int bits = info.getChar(oldest ? 10 : 14);
    builder.add("bitsPerPixel", bits);
    builder.add("colorSpace", bits <= 8 ? "Palette" : "RGB");
    if (info.getInt(0) >= 40) {
      ByteBuffer inAMetre = littleEndian(file, 38, 8);
      builder.resolution(inAMetre.getInt(0) * 0.0254, inAMetre.getInt(4) * 0.0254);
    }
    return oldest
        ? sized(info.getChar(4), info.getChar(6), builder)
        : sized(info.getInt(4), Math.abs(info.getInt(8)), builder);
  }

  private static ImageHeader pcx(Path file, IdentificationBuilder builder) throws IOException {
    ByteBuffer header = littleEndian(file, 4, 12);
    // Many programs put the size of the picture or of the screen here, which then is not square.
    if (header.getChar(8) == header.getChar(10)) {
      builder.resolution(header.getChar(8), header.getChar(10));
    }
    return sized(
        header.getChar(4) - header.getChar(0) + 1,
        header.getChar(6) - header.getChar(2) + 1,
        builder);
  }

  /** The places are those of SMPTE 268M. A field that is not stated has all its bits set. */
  private static ImageHeader dpx(Path file, IdentificationBuilder builder) throws IOException {
    ByteBuffer header = littleEndian(file, 0, DPX_HEADER_BYTES);
    header.order(header.get(0) == 'S' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    builder.add("bitsPerSample", header.get(803));
    ImageDetails details = builder.imageDetails();
    details.add(ImageDetails.Note.DATE, text(header, 136, 24));
    details.add(ImageDetails.Note.ARTIST, text(header, 160, 100));
    details.add(ImageDetails.Note.TITLE, text(header, 260, 200));
    details.add(ImageDetails.Note.COPYRIGHT, text(header, 460, 200));
    details.density(header.getInt(1632), header.getInt(1628));
    int channels = Map.of(6, 1, 50, 3, 51, 4, 52, 4).getOrDefault((int) header.get(800), 0);
    int orientation = Map.of(1, 2, 2, 4, 3, 3).getOrDefault((int) header.getChar(768), 1);
    return new ImageHeader(
        header.getInt(772),
        header.getInt(776),
        orientation,
        channels,
        0,
        Optional.empty(),
        details);
  }

  private static String text(ByteBuffer header, int start, int length) {
    return StandardCharsets.ISO_8859_1
        .decode(header.slice(start, length))
        .toString()
        .replaceFirst("(?s)[\\x00\\xFF].*", "");
  }

  private static ImageHeader sized(int width, int height, IdentificationBuilder builder) {
    return new ImageHeader(width, height, 1, 0, 0, Optional.empty(), builder.imageDetails());
  }

  private static ByteBuffer littleEndian(Path file, int position, int length) throws IOException {
    try (FileBytes bytes = new FileBytes(file)) {
      return bytes.at(position, length).order(ByteOrder.LITTLE_ENDIAN);
    }
  }
}
