package homburg.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Disk;
import homburg.journal.Commit;
import homburg.journal.Journal;
import homburg.objects.DigitalObject;
import homburg.objects.ObjectGraph;
import homburg.objects.Past;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ocfl.ObjectFolder;
import homburg.ocfl.OcflStore;
import homburg.syntax.RdfFormat;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The newest version of every object, and the way by which new versions become durable.
 *
 * <p>Changes are decided one at a time, inside {@link #exclusively}, and then synced and written to
 * OCFL side by side. Whoever asks for an object whose change is on its way waits for it. So nobody
 * sees, or builds on, what is not yet durable, and a change to many objects appears all at once.
 */
public final class ObjectStore implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(ObjectStore.class);

  /**
   * These bound the work of a recovery. A writer that finds one passed makes a checkpoint itself.
   */
  private static final int MOST_UNSYNCED_OBJECTS = 10_000;

  private static final long MOST_JOURNAL_BYTES = 512L << 20;

  /** The heap may be a quarter of a large machine, and need not be filled. */
  private static final long MOST_CACHED_BYTES = 256L << 20;

  private final OcflStore ocfl;
  private final Journal journal;
  private final Checkpoints checkpoints;
  private final ReentrantLock deciding = new ReentrantLock(true);
  private final Object checkpointing = new Object();
  private final Map<Pid, Pending> pending = new ConcurrentHashMap<>();
  private final Map<Pid, Pending> unwritten = new ConcurrentHashMap<>();
  private final Cache<Pid, DigitalObject> cache =
      Caffeine.newBuilder()
          .maximumWeight(Math.min(MOST_CACHED_BYTES, Runtime.getRuntime().maxMemory() / 8))
          .<Pid, DigitalObject>weigher((pid, object) -> weight(object))
          .executor(Runnable::run)
          .build();
  private volatile @Nullable IOException failedSync;

  /** Opens the store, and first finishes whatever the journal holds. */
  public ObjectStore(OcflStore ocfl, Path journalFolder) throws IOException {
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

  /** Roughly the bytes of heap that an object takes. */
  private static int weight(DigitalObject object) {
    long bytes = 600 + 400L * object.datastreams().size();
    for (Triple triple : object.description().triples()) {
      bytes += 300 + Values.string(triple.getObject()).length();
    }
    return (int) Math.min(Integer.MAX_VALUE, bytes);
  }

  /** The number of commits so far. */
  public long position() {
    return journal.position();
  }

  /** The newest version of an object, even a deleted one. */
  public Optional<DigitalObject> find(Pid pid) {
    Pending onItsWay = pending.get(pid);
    if (onItsWay != null) {
      onItsWay.settled.join();
    }
    Pending stuck = unwritten.get(pid);
    if (stuck != null) {
      return stuck.updates.stream()
          .filter(update -> update.pid().equals(pid))
          .findFirst()
          .map(Update::after);
    }
    return Optional.ofNullable(cache.get(pid, missing -> ocfl.read(missing).orElse(null)));
  }

  /** Like {@link #find}, but an object that cannot be read counts as missing. */
  public Optional<DigitalObject> findUndamaged(Pid pid) {
    try {
      return find(pid);
    } catch (HomburgException e) {
      LOG.error(e.getMessage());
      return Optional.empty();
    }
  }

  /** Reads an object from storage again, after a repair. */
  public Optional<DigitalObject> reload(Pid pid) {
    awaitPending();
    cache.invalidate(pid);
    return findUndamaged(pid);
  }

  /** Whose folder this is. One that is just being made is waited for. */
  public Optional<Pid> identify(ObjectFolder folder) {
    return folder
        .pid()
        .or(
            () -> {
              awaitPending();
              return folder.pid();
            });
  }

  /** Refuses while OCFL lacks a change that the journal holds. */
  public void requireAllWritten() {
    if (!unwritten.isEmpty()) {
      throw new HomburgException(
          Reason.UNAVAILABLE,
          "Some changes are in the journal but cannot be written to storage. The server's log says"
              + " why.");
    }
  }

  /** Waits until every change that has been decided is settled. */
  public void awaitPending() {
    List.copyOf(pending.values()).forEach(change -> change.settled.join());
  }

  /** Starts to gather the files of a change, once the store can take one. */
  public Staging stage() {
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
                  + ". What was acknowledged is safe in the journal. Mend the cause, then restart.",
              e);
    }
    return new Staging(journal);
  }

  private boolean isBehind() {
    return checkpoints.backlog() > MOST_UNSYNCED_OBJECTS || journal.size() > MOST_JOURNAL_BYTES;
  }

  /** Runs while no other change is being decided. */
  public <T> T exclusively(Supplier<T> decision) {
    deciding.lock();
    try {
      return decision.get();
    } finally {
      deciding.unlock();
    }
  }

  /**
   * Puts a change into the journal. Call it {@link #exclusively}, and {@link Pending#finish} after.
   */
  public Pending append(String user, String message, List<Update> updates, Staging staging) {
    Map<Pid, List<Commit.Entry>> entries = new LinkedHashMap<>();
    for (Update update : updates) {
      DigitalObject after = update.after();
      if (after == null) {
        entries.put(update.pid(), List.of(Commit.Entry.purge(update.pid())));
      } else {
        // What the journal holds must be writable, or it would stop every later change.
        ocfl.requireAt(update.pid(), after.version() - update.past().size() - 1);
        entries.put(
            update.pid(),
            Stream.concat(update.past().stream(), Stream.of(new Past(after, user, message)))
                .map(ObjectStore::entry)
                .toList());
      }
    }
    Commit commit =
        new Commit(
            entries.values().stream().flatMap(List::stream).toList(), staging.usedBy(updates));
    Pending change = new Pending(commit, updates, entries, journal.append(commit));
    staging.release(commit);
    checkpoints.note(commit);
    updates.forEach(update -> pending.put(update.pid(), change));
    return change;
  }

  private static Commit.Entry entry(Past version) {
    DigitalObject object = version.object();
    return new Commit.Entry(
        object.pid(),
        object.version(),
        RdfFormat.TURTLE.write(ObjectGraph.of(object)),
        version.user(),
        version.message());
  }

  /** A change that is in the journal but not yet acknowledged. */
  public final class Pending {
    private final Commit commit;
    private final List<Update> updates;
    private final Map<Pid, List<Commit.Entry>> entries;
    private final Journal.Group group;
    private final CompletableFuture<Void> settled = new CompletableFuture<>();

    private Pending(
        Commit commit,
        List<Update> updates,
        Map<Pid, List<Commit.Entry>> entries,
        Journal.Group group) {
      this.entries = entries;
      this.commit = commit;
      this.updates = updates;
      this.group = group;
    }

    /**
     * Syncs the change, writes it to OCFL and shows it. Once the journal is synced the change
     * stands: if OCFL then fails, it is served from memory and no other is accepted until it is
     * written.
     *
     * @param followers told of the change before anyone can build on it
     */
    public void finish(Consumer<List<Update>> followers) {
      try {
        journal.await(group);
        for (int i = 0; i < updates.size(); i++) {
          writeOrSetAside(i);
        }
        followers.accept(updates);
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

  /** Syncs OCFL up to the newest change, and empties the journal of all that is then safe. */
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
        for (Map.Entry<Pid, Pending> stuck : Map.copyOf(unwritten).entrySet()) {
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
