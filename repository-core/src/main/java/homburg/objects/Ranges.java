package homburg.objects;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.input.BoundedInputStream;

/** Bytes of which any stretch can be read, wherever they lie. */
@FunctionalInterface
public interface Ranges {
  /** Ends early if there are fewer bytes. */
  InputStream open(long start, long length) throws IOException;

  default InputStream open() throws IOException {
    return open(0, Long.MAX_VALUE);
  }

  default void copyTo(OutputStream out) throws IOException {
    try (InputStream in = open()) {
      in.transferTo(out);
    }
  }

  default byte[] readAll() throws IOException {
    try (InputStream in = open()) {
      return in.readAllBytes();
    }
  }

  static Ranges of(Path file) {
    return (start, length) ->
        BoundedInputStream.builder()
            .setInputStream(Channels.newInputStream(Files.newByteChannel(file).position(start)))
            .setMaxCount(length)
            .get();
  }
}
