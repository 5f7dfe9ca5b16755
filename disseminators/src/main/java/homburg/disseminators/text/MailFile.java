package homburg.disseminators.text;

import homburg.identification.TextEncoding;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.commons.lang3.ArrayUtils;

/** Opens an e-mail or a mailbox as the bytes that were sent, however an editor has saved it. */
final class MailFile {
  private static final int HEAD_BYTES = 4096;

  private MailFile() {}

  /** Takes away a byte-order mark, UTF-16, and the line ends of the old Mac OS. */
  static InputStream open(Path file) throws IOException {
    InputStream bytes =
        TextEncoding.of(file).name().matches("UTF-(16|32).*")
            ? ReaderInputStream.builder()
                .setReader(TextEncoding.open(file))
                .setCharset(StandardCharsets.UTF_8)
                .get()
            : BOMInputStream.builder().setPath(file).get();
    BufferedInputStream in = new BufferedInputStream(bytes);
    in.mark(HEAD_BYTES);
    boolean hasLineFeeds = ArrayUtils.contains(in.readNBytes(HEAD_BYTES), (byte) '\n');
    in.reset();
    return hasLineFeeds ? in : withLineFeeds(in);
  }

  private static InputStream withLineFeeds(InputStream carriageReturns) {
    return new FilterInputStream(carriageReturns) {
      @Override
      public int read() throws IOException {
        int next = super.read();
        return next == '\r' ? '\n' : next;
      }

      @Override
      public int read(byte[] bytes, int start, int most) throws IOException {
        int count = super.read(bytes, start, most);
        for (int at = start; at < start + count; at++) {
          bytes[at] = bytes[at] == '\r' ? (byte) '\n' : bytes[at];
        }
        return count;
      }
    };
  }
}
