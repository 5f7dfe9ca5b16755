package homburg.identification;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.zip.InflaterInputStream;

/** Reads the chunks of a PNG other than its pixels. */
final class PngChunks {
  private static final int CHUNK_BYTES = 8 << 20;
  private static final int SRGB_GAMMA = 45_455;
  private static final double INCHES_IN_A_METRE = 39.3701;

  private static final Map<String, ImageDetails.Note> NOTES =
      Map.of(
          "Title", ImageDetails.Note.TITLE,
          "Description", ImageDetails.Note.DESCRIPTION,
          "Comment", ImageDetails.Note.DESCRIPTION,
          "Author", ImageDetails.Note.ARTIST,
          "Artist", ImageDetails.Note.ARTIST,
          "Copyright", ImageDetails.Note.COPYRIGHT,
          "Creation Time", ImageDetails.Note.DATE,
          "Software", ImageDetails.Note.SOFTWARE);

  private PngChunks() {}

  static ImageHeader read(Path file, IdentificationBuilder builder) throws IOException {
    try (FileBytes bytes = new FileBytes(file)) {
      ByteBuffer header = bytes.at(16, 13);
      int colorType = header.get(9);
      builder.add("compression", "Deflate");
      builder.add("bitsPerSample", header.get(8));
      builder.add("colorSpace", colorType == 3 ? "Palette" : (colorType & 2) == 0 ? "Gray" : "RGB");
      Optional<byte[]> profile = Optional.empty();
      Optional<byte[]> named = Optional.empty();
      byte[] exif = {};
      for (long position = 8; !bytes.tag(position + 4, 4).equals("IDAT"); ) {
        long size = Integer.toUnsignedLong(bytes.at(position, 4).getInt());
        byte[] body = bytes.upTo(position + 8, Math.min(size, CHUNK_BYTES));
        switch (bytes.tag(position + 4, 4)) {
          case "iCCP" -> profile = inflated(body);
          case "eXIf" -> exif = body;
          case "cICP" -> named = ColorProfiles.of(body[0]);
          case "acTL" -> {
            builder.imageDetails().markAnimated();
            builder.add("frames", ByteBuffer.wrap(body).getInt());
          }
          case "pHYs" -> describeDensity(ByteBuffer.wrap(body), builder);
          default -> {}
        }
        position += size + 12;
      }
      if (!bytes.tag(Math.max(0, bytes.size() - 4096), 4096).contains("IEND")) {
        builder.problem("The file is cut off: it has no end mark.");
      }
      int channels = (colorType == 2 || colorType == 6 ? 3 : 1) + (colorType >= 4 ? 1 : 0);
      return new ImageHeader(
          header.getInt(0),
          header.getInt(4),
          exif.length == 0 ? 1 : ImageHeader.describeExif(exif, builder),
          channels,
          0,
          profile.isPresent() ? profile : named,
          builder.imageDetails());
    }
  }

  private static void describeDensity(ByteBuffer chunk, IdentificationBuilder builder) {
    if (chunk.limit() > 8 && chunk.get(8) == 1) {
      builder.resolution(chunk.getInt(0) / INCHES_IN_A_METRE, chunk.getInt(4) / INCHES_IN_A_METRE);
    }
  }

  /** Reads the texts and the EXIF, wherever in the file they are. */
  static void readNotes(Path file, ImageDetails details) throws IOException {
    try (FileBytes bytes = new FileBytes(file)) {
      for (long position = 8; position + 12 <= bytes.size(); ) {
        long size = Integer.toUnsignedLong(bytes.at(position, 4).getInt());
        String type = bytes.tag(position + 4, 4);
        if (type.equals("eXIf")) {
          details.add(
              ImageDetails.Block.EXIF, bytes.upTo(position + 8, Math.min(size, CHUNK_BYTES)));
        } else if (type.equals("gAMA")
            && Math.abs(bytes.at(position + 8, 4).getInt() - SRGB_GAMMA) > 1000) {
          details.addOther("the statement of its gamma");
        } else if (type.matches("tEXt|zTXt|iTXt")) {
          readText(type, bytes.upTo(position + 8, Math.min(size, CHUNK_BYTES)), details);
        }
        position += size + 12;
      }
    }
  }

  private static void readText(String type, byte[] chunk, ImageDetails details) {
    String whole = new String(chunk, ISO_8859_1);
    int end = whole.indexOf(0);
    if (end < 0 || end + 1 == chunk.length) {
      return;
    }
    // An international text has two flags, a language and a translated key before it.
    boolean international = type.equals("iTXt");
    int start =
        international
            ? whole.indexOf(0, whole.indexOf(0, end + 3) + 1) + 1
            : end + (type.equals("zTXt") ? 2 : 1);
    byte[] text =
        type.equals("zTXt") || (international && chunk[end + 1] == 1)
            ? inflated(chunk, start).orElse(new byte[0])
            : Arrays.copyOfRange(chunk, start, chunk.length);
    String key = whole.substring(0, end);
    ImageDetails.Note note = NOTES.get(key);
    if (key.equals("XML:com.adobe.xmp")) {
      details.add(ImageDetails.Block.XMP, text);
    } else if (note != null) {
      details.add(note, new String(text, international ? StandardCharsets.UTF_8 : ISO_8859_1));
    } else {
      details.addOther(
          "the text '"
              + key.substring(0, Math.min(79, key.length())).replaceAll("\\p{Cc}", "")
              + "'");
    }
  }

  /** The profile follows its name, a zero and the method of compression. */
  private static Optional<byte[]> inflated(byte[] chunk) {
    return inflated(chunk, Math.min(chunk.length, new String(chunk, ISO_8859_1).indexOf(0) + 2));
  }

  private static Optional<byte[]> inflated(byte[] chunk, int start) {
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(chunk, start, chunk.length - start))) {
      return Optional.of(in.readNBytes(CHUNK_BYTES));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }
}
