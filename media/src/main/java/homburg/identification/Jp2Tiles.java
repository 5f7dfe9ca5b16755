package homburg.identification;

import homburg.annotations.Internal;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The tiles of a JPEG 2000 file, of which some rows can be copied into a file of their own. Tiles
 * are coded independently, so such a file decodes to just that band of the picture.
 */
@Internal
public final class Jp2Tiles {
  private static final int SIZE = 0xFF51;
  private static final int TILE_LENGTHS = 0xFF55;
  private static final int PACKET_LENGTHS = 0xFF57;
  private static final int PACKET_HEADERS = 0xFF60;
  private static final int TILE_PART = 0xFF90;
  private static final int END = 0xFFD9;

  private final Path file;
  private final ByteArrayOutputStream mainHeader = new ByteArrayOutputStream();
  private final List<Part> parts = new ArrayList<>();
  private final byte[] boxes;
  private final ByteBuffer size;
  private boolean headersApart;

  private record Part(int tile, long start, long length) {}

  /** Finds the tiles without decoding any. */
  public Jp2Tiles(Path file, ImageHeader header) throws IOException {
    this.file = file;
    long start = header.details().codestream();
    try (FileBytes bytes = new FileBytes(file)) {
      boxes = start == 0 ? new byte[0] : essentialBoxes(bytes, start);
      size = bytes.at(start + 2, 40);
      long position = start + 2;
      mainHeader.write(bytes.upTo(start, 2));
      for (int marker = SIZE; marker != TILE_PART; marker = bytes.at(position, 2).getChar()) {
        int length = 2 + bytes.at(position + 2, 2).getChar();
        headersApart |= marker == PACKET_HEADERS;
        if (marker != TILE_LENGTHS && marker != PACKET_LENGTHS) {
          mainHeader.write(bytes.upTo(position, length));
        }
        position += length;
      }
      while (bytes.at(position, 2).getChar() == TILE_PART) {
        ByteBuffer part = bytes.at(position, 12);
        // The last part may leave its length open.
        long length =
            part.getInt(6) == 0
                ? bytes.size() - 2 - position
                : Integer.toUnsignedLong(part.getInt(6));
        parts.add(new Part(part.getChar(4), position, Math.max(12, length)));
        position += Math.max(12, length);
      }
    }
  }

  /** The signature, the type and the header, and then the start of an open-ended codestream. */
  private static byte[] essentialBoxes(FileBytes bytes, long codestream) throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    for (long position = 0; position < codestream && !bytes.tag(position + 4, 4).equals("jp2c"); ) {
      long length = Math.max(8, Integer.toUnsignedLong(bytes.at(position, 4).getInt()));
      if (bytes.tag(position + 4, 4).matches("jP  |ftyp|jp2h")) {
        kept.write(bytes.upTo(position, Math.min(length, ImageDetails.BLOCK_BYTES)));
      }
      position += length;
    }
    kept.write("\0\0\0\0jp2c".getBytes(StandardCharsets.ISO_8859_1));
    return kept.toByteArray();
  }

  public int tileHeight() {
    return size.getInt(26);
  }

  /**
   * Whether a row of tiles is coded as it would be at the top of a picture. The wavelets and the
   * code blocks count from there, in powers of two.
   */
  public boolean canBeSplit(int halvings) {
    boolean fromTheCorner = size.getLong(14) == 0 && size.getLong(30) == 0;
    return fromTheCorner
        && !headersApart
        && Integer.bitCount(tileHeight()) == 1
        && tileHeight() >= 2 << halvings
        && tileHeight() < size.getInt(10);
  }

  /** Writes some rows as a file. The first must be the top of a row of tiles. */
  public void copy(int top, int height, Path target) throws IOException {
    int across = (size.getInt(6) + size.getInt(22) - 1) / size.getInt(22);
    int first = top / tileHeight() * across;
    int end = (top + height + tileHeight() - 1) / tileHeight() * across;
    byte[] start = boxes.clone();
    int imageHeader = new String(start, StandardCharsets.ISO_8859_1).indexOf("ihdr");
    if (imageHeader >= 0) {
      ByteBuffer.wrap(start).putInt(imageHeader + 4, height);
    }
    byte[] header = mainHeader.toByteArray();
    ByteBuffer.wrap(header).putInt(12, height);
    try (FileBytes bytes = new FileBytes(file);
        DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
      out.write(start);
      out.write(header);
      for (Part part : parts) {
        if (part.tile() >= first && part.tile() < end) {
          byte[] content = bytes.upTo(part.start(), part.length());
          ByteBuffer.wrap(content)
              .putChar(4, (char) (part.tile() - first))
              .putInt(6, content.length);
          out.write(content);
        }
      }
      out.writeShort(END);
    }
  }
}
