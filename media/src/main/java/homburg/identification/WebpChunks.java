package homburg.identification;

import homburg.annotations.Internal;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the chunks of a WebP file. */
@Internal
public final class WebpChunks {
  private static final int FRAME_HEADER = 16;
  private static final int HAS_ALPHA = 0x10;
  private static final int IS_ANIMATED = 0x02;

  /**
   * One frame of an animation.
   *
   * @param blends whether what lies beneath shows through it
   * @param clears whether its area becomes transparent after it is shown
   * @param start where the chunks of its picture start in the file
   */
  public record Frame(
      int x,
      int y,
      int width,
      int height,
      boolean blends,
      boolean clears,
      long start,
      long length) {
    /** Writes it as a WebP file of its own. */
    public void copy(Path file, Path target) throws IOException {
      try (FileBytes bytes = new FileBytes(file)) {
        byte[] picture = bytes.upTo(start, length);
        ByteBuffer still = ByteBuffer.allocate(30 + picture.length).order(ByteOrder.LITTLE_ENDIAN);
        still.put("RIFF".getBytes(StandardCharsets.US_ASCII)).putInt(still.capacity() - 8);
        still.put("WEBPVP8X".getBytes(StandardCharsets.US_ASCII)).putInt(10);
        still.putInt(bytes.tag(start, 4).equals("ALPH") ? HAS_ALPHA : 0);
        still.putInt(24, width - 1).putInt(27, height - 1).position(30);
        Files.write(target, still.put(picture).array());
      }
    }
  }

  private record Chunk(String name, long start, long length) {}

  private WebpChunks() {}

  /** The frames of an animation, and none for a still image. */
  public static List<Frame> frames(Path file) throws IOException {
    List<Frame> frames = new ArrayList<>();
    try (FileBytes bytes = new FileBytes(file)) {
      for (Chunk chunk : chunks(bytes)) {
        if (chunk.name().equals("ANMF")) {
          ByteBuffer header = head(bytes, chunk, FRAME_HEADER);
          frames.add(
              new Frame(
                  2 * threeBytes(header, 0),
                  2 * threeBytes(header, 3),
                  1 + threeBytes(header, 6),
                  1 + threeBytes(header, 9),
                  (header.get(15) & 2) == 0,
                  (header.get(15) & 1) != 0,
                  chunk.start() + FRAME_HEADER,
                  chunk.length() - FRAME_HEADER));
        }
      }
    }
    return frames;
  }

  static ImageHeader read(Path file, IdentificationBuilder builder) throws IOException {
    try (FileBytes bytes = new FileBytes(file)) {
      List<Chunk> chunks = chunks(bytes);
      Optional<byte[]> profile = Optional.empty();
      int orientation = 1;
      for (Chunk chunk : chunks) {
        switch (chunk.name()) {
          case "ICCP" -> profile = Optional.of(content(bytes, chunk));
          case "EXIF" -> orientation = ImageHeader.describeExif(content(bytes, chunk), builder);
          case "XMP " -> builder.imageDetails().add(ImageDetails.Block.XMP, content(bytes, chunk));
          default -> {}
        }
      }
      if (chunks.isEmpty()) {
        throw new EOFException();
      }
      ByteBuffer head = head(bytes, chunks.get(0), chunks.get(0).name().equals("VP8L") ? 5 : 10);
      int width;
      int height;
      boolean alpha = false;
      switch (chunks.get(0).name()) {
        case "VP8X" -> {
          width = 1 + threeBytes(head, 4);
          height = 1 + threeBytes(head, 7);
          alpha = (head.get(0) & (HAS_ALPHA | IS_ANIMATED)) != 0;
          if ((head.get(0) & IS_ANIMATED) != 0) {
            builder.imageDetails().markAnimated();
            builder.add(
                "frames",
                chunks.stream().filter(chunk -> chunk.name().equals("ANMF")).toList().size());
          }
        }
        case "VP8L" -> {
          width = 1 + (head.getInt(1) & 0x3FFF);
          height = 1 + (head.getInt(1) >> 14 & 0x3FFF);
          alpha = (head.getInt(1) >> 28 & 1) != 0;
        }
        default -> {
          width = head.getChar(6) & 0x3FFF;
          height = head.getChar(8) & 0x3FFF;
        }
      }
      return new ImageHeader(
          width, height, orientation, alpha ? 4 : 3, 0, profile, builder.imageDetails());
    }
  }

  private static List<Chunk> chunks(FileBytes bytes) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    for (long position = 12;
        position + 8 <= bytes.size() && bytes.tag(position, 1).matches("[A-Za-z]"); ) {
      long length =
          Integer.toUnsignedLong(bytes.at(position + 4, 4).order(ByteOrder.LITTLE_ENDIAN).getInt());
      chunks.add(new Chunk(bytes.tag(position, 4), position + 8, length));
      position += 8 + length + length % 2;
    }
    return chunks;
  }

  private static byte[] content(FileBytes bytes, Chunk chunk) throws IOException {
    return bytes.upTo(chunk.start(), Math.min(chunk.length(), ImageDetails.BLOCK_BYTES));
  }

  private static ByteBuffer head(FileBytes bytes, Chunk chunk, int length) throws IOException {
    return bytes.at(chunk.start(), length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int threeBytes(ByteBuffer buffer, int at) {
    return buffer.getChar(at) | (buffer.get(at + 2) & 0xFF) << 16;
  }
}
