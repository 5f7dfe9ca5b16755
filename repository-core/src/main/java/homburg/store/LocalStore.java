package homburg.store;

import com.github.benmanes.caffeine.cache.Cache;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Disk;
import homburg.journal.Commit;
import homburg.journal.Journal;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ocfl.OcflStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A store with a journal on this machine, which syncs changes in groups. Whoever asks for an object
 * whose change is on its way waits for it.
 */
public final class LocalStore implements ObjectStore {
  private static final Logger LOG = LoggerFactory.getLogger(LocalStore.class);

  /**
   * These bound the work of a recovery. A writer that finds one passed makes a checkpoint itself.
   */
  private static final int MOST_UNSYNCED_OBJECTS = 10_000;

  private static final long MOST_JOURNAL_BYTES = 512L << 20;

  private final OcflStore ocfl;
  private final Journal journal;
  private final Checkpoints checkpoints;
  private final ReentrantLock deciding = new ReentrantLock(true);
  private final Object checkpointing = new Object();
  private final Map<Pid, Appended> pending = new ConcurrentHashMap<>();
  private final Map<Pid, Appended> unwritten = new ConcurrentHashMap<>();
  private final Cache<Pid, DigitalObject> cache = ObjectStore.cache(Optional::of);
  private final Listener listener;
  private final Path journalFolder;
  private volatile @Nullable IOException failedSync;

  /** Opens the store, and first finishes whatever the journal holds. */
  public LocalStore(OcflStore ocfl, Path journalFolder, Listener listener) throws IOException {
    this.listener = listener;
    this.journalFolder = journalFolder;
    this.ocfl = ocfl;
    checkpoints = new Checkpoints(ocfl);
    // A killed process may have left records unsynced, and nothing goes into OCFL before its
    // record.
    Disk.syncTree(journalFolder);
    Replay replay = new Replay(ocfl);
    long position = Journal.read(journalFolder, replay::survey);
    replay.rollBack();
    Journal.read(journalFolder, replay::write);
    checkpoints.sync(replay.written());
    journal = new Journal(journalFolder, position);
  }

  @Override
  public long position() {
    return journal.position();
  }

  @Override
  public Optional<DigitalObject> find(Pid pid) {
    Appended onItsWay = pending.get(pid);
    if (onItsWay != null) {
      onItsWay.settled.join();
    }
    Appended stuck = unwritten.get(pid);
    if (stuck != null) {
      return stuck.updates.stream()
          .filter(update -> update.pid().equals(pid))
          .findFirst()
          .map(Update::after);
    }
    return Optional.ofNullable(cache.get(pid, missing -> ocfl.read(missing).orElse(null)));
  }

  @Override
  public void reload(Pid pid) {
    exclusively(
        () -> {
          awaitPending();
          cache.invalidate(pid);
          findUndamaged(pid).ifPresent(object -> listener.mended(new Update(pid, object, object)));
          return pid;
        });
  }

  @Override
  public Duration betweenCheckpoints() {
    return Duration.ofSeconds(5);
  }

  @Override
  public void requireAllWritten() {
    if (!unwritten.isEmpty()) {
      throw new HomburgException(
          Reason.UNAVAILABLE,
          "Some changes are in the journal but cannot be written to storage. The server's log says"
              + " why.");
    }
  }

  @Override
  public void awaitPending() {
    List.copyOf(pending.values()).forEach(change -> change.settled.join());
  }

  @Override
  public Staging stage(List<Pid> pids) {
    try {
      if (!unwritten.isEmpty() || failedSync != null || isBehind()) {
        synchronized (checkpointing) {
          if (!unwritten.isEmpty() || failedSync != null || isBehind()) {
            checkpoint();
          }
        }
      }
    } catch (IOException e) {
      throw Disk.isFull(e)
          ? Disk.full()
          : new HomburgException(
              Reason.UNAVAILABLE,
              "Storage has failed, so nothing more is accepted: "
                  + e.getMessage()
                  + ". What was acknowledged is safe in the journal. Mend the cause"
                  + (failedSync == null ? "." : ", then restart."),
              e);
    }
    return new Staging(
        file -> Commit.Linked.keep(file, journalFolder), file -> Disk.discard(file.path()));
  }

  private boolean isBehind() {
    return checkpoints.backlog() > MOST_UNSYNCED_OBJECTS || journal.size() > MOST_JOURNAL_BYTES;
  }

  @Override
  public <T> T exclusively(Supplier<T> decision) {
    deciding.lock();
    try {
      return decision.get();
    } finally {
      deciding.unlock();
    }
  }

  @Override
  public Pending append(String user, String message, List<Update> updates, Staging staging) {
    // What the journal holds must be writable, or it would stop every later change.
    updates.stream()
        .filter(update -> update.after() != null)
        .forEach(update -> ocfl.requireAt(update.pid(), update.base()));
    Commit commit = staging.commitOf(user, message, updates);
    Appended change = new Appended(commit, updates, journal.append(commit));
    staging.release(commit);
    checkpoints.note(commit);
    updates.forEach(update -> pending.put(update.pid(), change));
    return change;
  }

  private final class Appended implements Pending {
    private final Commit commit;
    private final List<Update> updates;
    private final Map<Pid, List<Commit.Entry>> entries;
    private final Journal.Group group;
    private final CompletableFuture<Void> settled = new CompletableFuture<>();

    private Appended(Commit commit, List<Update> updates, Journal.Group group) {
      this.entries = commit.byObject();
      this.commit = commit;
      this.updates = updates;
      this.group = group;
    }

    /**
     * If OCFL fails, the change is served from memory and no other is accepted until it is written.
     */
    @Override
    public void finish() {
      try {
        journal.await(group);
        for (int i = 0; i < updates.size(); i++) {
          writeOrSetAside(i);
        }
        listener.committed(updates);
      } finally {
        updates.forEach(update -> pending.remove(update.pid(), this));
        settled.complete(null);
      }
    }

    private void writeOrSetAside(int index) {
      Update update = updates.get(index);
      try {
        write(index);
      } catch (RuntimeException first) {
        unwritten.put(update.pid(), this);
        if (ocfl.volume().isRemote() && unwritten.size() > 1) {
          return;
        }
        try {
          writeAgain(update.pid());
        } catch (IOException e) {
          LOG.error(
              "{} is in the journal but cannot be written to OCFL: {}",
              update.pid(),
              e.getMessage());
        }
      }
    }

    private void write(int index) {
      Update update = updates.get(index);
      DigitalObject after = update.after();
      if (after == null) {
        ocfl.rollBack(update.pid(), 0);
        cache.invalidate(update.pid());
      } else {
        Iterator<Commit.Entry> next = entriesOf(update.pid()).iterator();
        update.versions().forEachOrdered(version -> ocfl.write(commit, next.next(), version));
        cache.put(update.pid(), after);
      }
    }

    private List<Commit.Entry> entriesOf(Pid pid) {
      return Objects.requireNonNull(entries.get(pid));
    }

    private synchronized void writeAgain(Pid pid) throws IOException {
      int index = updates.stream().map(Update::pid).toList().indexOf(pid);
      try {
        ocfl.rollBack(pid, Math.max(0, entriesOf(pid).get(0).version() - 1));
        write(index);
        unwritten.remove(pid);
      } catch (RuntimeException e) {
        throw new IOException(pid + " cannot be written (" + e.getMessage() + ")", e);
      }
    }
  }

  @Override
  public void checkpoint() throws IOException {
    synchronized (checkpointing) {
      IOException earlier = failedSync;
      if (earlier != null) {
        // The kernel may have dropped the pages. Only a replay of the journal makes them safe
        // again.
        throw earlier;
      }
      Checkpoints.Batch batch;
      deciding.lock();
      try {
        awaitPending();
        for (Map.Entry<Pid, Appended> stuck : Map.copyOf(unwritten).entrySet()) {
          stuck.getValue().writeAgain(stuck.getKey());
        }
        journal.rotate();
        batch = checkpoints.take();
      } finally {
        deciding.unlock();
      }
      try {
        checkpoints.sync(batch.objects());
      } catch (IOException e) {
        failedSync = e;
        throw e;
      }
      journal.dropEarlierSegments();
      batch.blobs().forEach(Disk::discard);
    }
  }

  /** Makes a last checkpoint. If that fails, the next start recovers from the journal. */
  @Override
  public void close() throws IOException {
    try (journal) {
      checkpoint();
    }
  }
}
