package homburg.identification;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the boxes of a JPEG 2000 file and the main header of its codestream. */
final class Jp2Boxes {
  private static final int START_OF_CODESTREAM = 0xFF4F;
  private static final int CODING_STYLE = 0xFF52;
  private static final String EXIF_MARK = "JpgTiffExif->JP2";
  private static final int PROFILE_BYTES = 8 << 20;
  private static final Map<Integer, String> COLOR_SPACES =
      Map.of(12, "CMYK", 16, "RGB", 17, "Gray", 18, "YCbCr");

  private Jp2Boxes() {}

  static ImageHeader read(Path file, IdentificationBuilder builder) throws IOException {
    try (FileBytes bytes = new FileBytes(file)) {
      Optional<byte[]> profile = Optional.empty();
      Map<String, ByteBuffer> palette = new HashMap<>();
      long position = 0;
      while (bytes.at(position, 2).getChar() != START_OF_CODESTREAM) {
        long size = Integer.toUnsignedLong(bytes.at(position, 4).getInt());
        long body = position + (size == 1 ? 16 : 8);
        long end =
            size == 0
                ? bytes.size()
                : position + (size == 1 ? bytes.at(position + 8, 8).getLong() : size);
        if (end < body) {
          throw new IOException("a box has an impossible length");
        }
        String box = bytes.tag(position + 4, 4);
        if (box.equals("colr") && bytes.at(body, 1).get() == 1) {
          builder.add("colorSpace", COLOR_SPACES.get(bytes.at(body + 3, 4).getInt()));
        } else if (box.equals("colr") && profile.isEmpty()) {
          profile = Optional.of(bytes.upTo(body + 3, Math.min(end - body - 3, PROFILE_BYTES)));
        } else if (box.equals("resc") || box.equals("resd")) {
          ByteBuffer grid = bytes.at(body, 10);
          builder.resolution(dpi(grid, 4, 9), dpi(grid, 0, 8));
        } else if (box.matches("pclr|cmap|cdef")) {
          palette.put(box, ByteBuffer.wrap(bytes.upTo(body, Math.min(end - body, PROFILE_BYTES))));
        } else if (box.equals("uuid") && bytes.tag(body, EXIF_MARK.length()).equals(EXIF_MARK)) {
          long exif = body + EXIF_MARK.length();
          ImageHeader.describeExif(bytes.upTo(exif, Math.min(end - exif, PROFILE_BYTES)), builder);
        } else if (box.equals("jp2c") && end > bytes.size()) {
          builder.problem("The file is cut off: some of its pixels are missing.");
        }
        position = Set.of("jp2h", "res ", "jp2c").contains(box) ? body : end;
      }
      builder.imageDetails().codestream(position);
      int bits = (bytes.at(position + 42, 1).get() & 0x7F) + 1;
      if (palette.containsKey("pclr") && bits <= 8) {
        builder.imageDetails().palette(new ImageDetails.Palette(Jp2Palette.colors(palette, bits)));
      }
      return codestream(bytes, position + 2, profile, builder);
    }
  }

  private static ImageHeader codestream(
      FileBytes bytes, long start, Optional<byte[]> profile, IdentificationBuilder builder)
      throws IOException {
    ByteBuffer size = bytes.at(start, 41);
    long position = start;
    while (bytes.at(position, 2).getChar() != CODING_STYLE) {
      position += 2 + bytes.at(position + 2, 2).getChar();
    }
    ByteBuffer style = bytes.at(position, 14);
    builder.add(
        "compression", style.get(13) == 1 ? "JPEG 2000, reversible" : "JPEG 2000, irreversible");
    builder.add("bitsPerSample", (size.get(40) & 0x7F) + 1);
    builder.add("resolutionLevels", style.get(9) + 1);
    return new ImageHeader(
        size.getInt(6) - size.getInt(14),
        size.getInt(10) - size.getInt(18),
        1,
        size.getChar(38),
        // The mean of places in a palette is not the mean of their colours.
        builder.imageDetails().palette().isPresent() ? 0 : style.get(9),
        profile,
        builder.imageDetails());
  }

  private static double dpi(ByteBuffer grid, int fraction, int exponent) {
    return 0.0254
        * grid.getChar(fraction)
        / grid.getChar(fraction + 2)
        * Math.pow(10, grid.get(exponent));
  }
}
