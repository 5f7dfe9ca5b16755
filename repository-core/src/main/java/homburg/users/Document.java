package homburg.users;

import homburg.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** A text that every server of a repository reads. */
public interface Document {
  /**
   * As of the last time that the repository caught up; empty if it was never written. It costs
   * nothing.
   */
  String read();

  /** Changes the newest text, while nobody else does. The change is durable when this returns. */
  void update(UnaryOperator<String> change);

  /** A file that only its owner may read, for one server. */
  static Document in(Path file) throws IOException {
    String first = Files.exists(file) ? Files.readString(file) : "";
    return new Document() {
      private volatile String text = first;

      @Override
      public String read() {
        return text;
      }

      @Override
      public synchronized void update(UnaryOperator<String> change) {
        String changed = change.apply(text);
        try {
          Disk.replaceSecret(file, changed);
        } catch (IOException e) {
          throw Disk.failure(e);
        }
        text = changed;
      }

      @Override
      public String toString() {
        return file.toString();
      }
    };
  }
}
