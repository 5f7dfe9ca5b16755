package homburg.store;

import homburg.disk.Disk;
import homburg.disk.Upload;
import homburg.journal.Commit;
import homburg.journal.Journal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The files of a change, made ready for the journal. Closing removes those that no commit took. */
public final class Staging implements AutoCloseable {
  private static final long LARGEST_INLINE = 256 * 1024;
  private static final long INLINE_IN_ALL = 4L << 20;

  private final Journal journal;
  private final Map<String, Commit.Bytes> files = new HashMap<>();
  private long inline;

  Staging(Journal journal) {
    this.journal = journal;
  }

  /** Adds a file. A large one is synced now, so call this before taking a lock. */
  public void add(Upload upload) {
    if (files.containsKey(upload.bytes().digest())) {
      return;
    }
    long size = upload.bytes().size();
    try {
      if (size <= LARGEST_INLINE && inline + size <= INLINE_IN_ALL) {
        inline += size;
        files.put(
            upload.bytes().digest(),
            new Commit.Inline(ByteBuffer.wrap(Files.readAllBytes(upload.path()))));
      } else {
        files.put(upload.bytes().digest(), journal.keep(upload.path()));
      }
    } catch (IOException e) {
      throw Disk.failure(e);
    }
  }

  /** The bytes still to be written: a small file goes into the journal and into OCFL. */
  public long roomNeeded() {
    return 2 * inline;
  }

  /** The files that the new versions refer to. */
  Map<String, Commit.Bytes> usedBy(List<Update> updates) {
    Map<String, Commit.Bytes> used = new HashMap<>();
    updates.stream()
        .flatMap(Update::versions)
        .flatMap(object -> object.datastreams().values().stream())
        .flatMap(datastream -> datastream.stored().stream())
        .forEach(bytes -> used.computeIfAbsent(bytes.digest(), files::get));
    return used;
  }

  /** Leaves files to the commit that was appended with them. */
  void release(Commit commit) {
    files.keySet().removeAll(commit.files().keySet());
  }

  @Override
  public void close() {
    for (Commit.Bytes bytes : files.values()) {
      if (bytes instanceof Commit.Linked linked) {
        Disk.discard(linked.path());
      }
    }
  }
}
