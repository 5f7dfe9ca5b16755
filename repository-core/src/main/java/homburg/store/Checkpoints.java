package homburg.store;

import homburg.core.Workers;
import homburg.journal.Commit;
import homburg.objects.Pid;
import homburg.ocfl.OcflStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.function.IOConsumer;

/** Syncs what was written to OCFL, after which the journal's records of it can go. */
final class Checkpoints {
  /** Syncs spend their time waiting, and a disk serves several at once. */
  private static final int THREADS = 8;

  /** Fewer objects are synced one by one, which leaves other programs' files alone. */
  private static final int MANY = 50;

  private final OcflStore ocfl;
  private Batch gathering = new Batch();

  /**
   * What one checkpoint covers.
   *
   * @param objects the first unsynced version of each object
   * @param blobs the journal's links to large files
   */
  record Batch(Map<Pid, Integer> objects, List<Path> blobs) {
    Batch() {
      this(new HashMap<>(), new ArrayList<>());
    }
  }

  Checkpoints(OcflStore ocfl) {
    this.ocfl = ocfl;
  }

  synchronized void note(Commit commit) {
    commit
        .entries()
        .forEach(entry -> gathering.objects().merge(entry.pid(), entry.version(), Math::min));
    Commit.linkedAmong(commit.files()).forEach(file -> gathering.blobs().add(file.path()));
  }

  synchronized int backlog() {
    return gathering.objects().size();
  }

  synchronized Batch take() {
    Batch taken = gathering;
    gathering = new Batch();
    return taken;
  }

  void sync(Map<Pid, Integer> objects) throws IOException {
    if ((objects.size() >= MANY || ocfl.volume().isRemote()) && ocfl.volume().trySyncAll()) {
      return;
    }
    inParallel(objects.entrySet(), object -> ocfl.sync(object.getKey(), object.getValue()));
    Set<String> parents = new HashSet<>();
    objects.keySet().forEach(pid -> parents.addAll(ocfl.folder(pid).parents()));
    inParallel(parents, ocfl.volume()::syncFolder);
  }

  private static <T> void inParallel(Collection<T> items, IOConsumer<T> work) throws IOException {
    try (Workers workers = new Workers("checkpoint", THREADS)) {
      workers.map(
          items,
          item -> {
            work.asConsumer().accept(item);
            return item;
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
