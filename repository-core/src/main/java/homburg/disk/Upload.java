package homburg.disk;

import homburg.objects.Datastream;
import java.nio.file.Path;

/** Bytes that were received and measured, and wait in the {@link Spool}. Closing deletes them. */
public record Upload(Path path, Datastream.Stored bytes) implements AutoCloseable {
  @Override
  public void close() {
    Disk.discard(path);
  }
}
