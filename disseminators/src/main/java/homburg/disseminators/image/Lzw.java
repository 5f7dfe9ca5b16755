package homburg.disseminators.image;

import java.io.EOFException;
import java.io.IOException;

/**
 * Expands the LZW of TIFF 6. Each code stands for bytes that were written before, and copies them.
 */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;
  private static final int SHORT_STRING = 8;

  private Lzw() {}

  /** Fills {@code out}, or throws if the data is damaged or ends before that. */
  static void expand(byte[] in, byte[] out) throws IOException {
    // A string runs from its own start to the start of the next, and one byte more.
    int[] starts = new int[CODES + 1];
    int next = END;
    int width = 9;
    int bits = 0;
    int held = 0;
    int read = 0;
    int written = 0;
    while (written < out.length) {
      while (held < width) {
        if (read == in.length) {
          throw new EOFException();
        }
        bits = (bits << 8) | (in[read++] & 0xFF);
        held += 8;
      }
      held -= width;
      int code = (bits >>> held) & ((1 << width) - 1);
      if (code == CLEAR) {
        next = END;
        width = 9;
        continue;
      }
      if (code == END || code > next) {
        throw new IOException("its LZW data is damaged");
      }
      if (next < CODES) {
        starts[++next] = written;
        width += next + 1 == 1 << width && width < 12 ? 1 : 0;
      }
      if (code < CLEAR) {
        out[written++] = (byte) code;
        continue;
      }
      int from = starts[code];
      int length = Math.min(starts[code + 1] - from + 1, out.length - written);
      if (length > SHORT_STRING) {
        // The last byte of the newest string is the first that is copied here.
        System.arraycopy(out, from, out, written, length - 1);
        out[written + length - 1] = out[from + length - 1];
      } else {
        for (int i = 0; i < length; i++) {
          out[written + i] = out[from + i];
        }
      }
      written += length;
    }
  }
}
