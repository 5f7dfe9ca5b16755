package homburg.foxml;

import homburg.core.HomburgException;
import homburg.disk.Spool;
import homburg.disk.Upload;
import java.nio.ByteBuffer;
import java.util.Base64;

/** Decodes base64 into the spool as it arrives, whatever white space is in it. */
final class Base64Sink implements AutoCloseable {
  private final Spool.Sink sink;
  private final byte[] waiting = new byte[64 * 1024];
  private int count;

  Base64Sink(Spool spool) {
    sink = spool.open();
  }

  void write(char[] characters, int start, int length) {
    for (int i = start; i < start + length; i++) {
      char c = characters[i];
      if (c > ' ') {
        waiting[count++] = (byte) Math.min(c, 0x7f);
        // Some exports pad each block that they encode.
        if (count == waiting.length || (c == '=' && count % 4 == 0)) {
          decode();
        }
      }
    }
  }

  private void decode() {
    try {
      sink.write(Base64.getDecoder().decode(ByteBuffer.wrap(waiting, 0, count)));
    } catch (IllegalArgumentException e) {
      throw HomburgException.invalid("A binaryContent is not base64: " + e.getMessage() + ".");
    }
    count = 0;
  }

  Upload finish() {
    decode();
    return sink.finish();
  }

  @Override
  public void close() {
    sink.close();
  }
}
