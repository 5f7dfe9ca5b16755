package homburg.identification;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The palette of a JPEG 2000 file, with the boxes that say which of its columns is which colour.
 */
final class Jp2Palette {
  private static final int ALPHA = 3;

  private Jp2Palette() {}

  /**
   * Returns the colour for each of 256 samples.
   *
   * @param boxes the contents of {@code pclr}, and of {@code cmap} and {@code cdef} if they exist
   * @param bits of the stored samples, which decoders shift to the top of a byte
   */
  static List<Integer> colors(Map<String, ByteBuffer> boxes, int bits) {
    int[][] entries = entries(Objects.requireNonNull(boxes.get("pclr")));
    ByteBuffer mapping = boxes.get("cmap");
    int channels = mapping == null ? entries[0].length : mapping.limit() / 4;
    int[] channelOf =
        channels < 3 ? new int[] {0, 0, 0, channels == 2 ? 1 : -1} : new int[] {0, 1, 2, -1};
    ByteBuffer definitions = boxes.get("cdef");
    for (int at = 2; definitions != null && at + 6 <= definitions.limit(); at += 6) {
      int type = definitions.getChar(at + 2);
      int color = definitions.getChar(at + 4);
      if (type == 1 || type == 2) {
        channelOf[ALPHA] = definitions.getChar(at);
      } else if (type == 0 && color >= 1 && color <= 3) {
        channelOf[color - 1] = definitions.getChar(at);
      }
    }
    List<Integer> colors = new ArrayList<>();
    for (int sample = 0; sample < 256; sample++) {
      int[] entry = entries[Math.min(entries.length - 1, sample >> (8 - bits))];
      int argb = 0;
      for (int part : new int[] {ALPHA, 0, 1, 2}) {
        int channel = channelOf[part];
        argb =
            argb << 8
                | (channel < 0
                    ? 255
                    : entry[mapping == null ? channel : mapping.get(4 * channel + 3)]);
      }
      colors.add(argb);
    }
    return colors;
  }

  /** The columns of each entry, from 0 to 255. */
  private static int[][] entries(ByteBuffer palette) {
    int[][] entries = new int[palette.getChar()][palette.get() & 0xFF];
    palette.position(3 + entries[0].length);
    for (int[] entry : entries) {
      for (int column = 0; column < entry.length; column++) {
        int bits = (palette.get(3 + column) & 0x7F) + 1;
        int value = bits > 8 ? palette.getChar() : palette.get() & 0xFF;
        entry[column] = (int) Math.round(255.0 * value / ((1L << bits) - 1));
      }
    }
    return entries;
  }
}
