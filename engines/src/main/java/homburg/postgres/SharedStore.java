package homburg.postgres;

import com.github.benmanes.caffeine.cache.Cache;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Workers;
import homburg.journal.Commit;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ocfl.OcflStore;
import homburg.postgres.Changes.Change;
import homburg.store.Commits;
import homburg.store.ObjectStore;
import homburg.store.Staging;
import homburg.store.Update;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A store whose journal is in PostgreSQL. A change stands once its transaction has committed. Each
 * server keeps its cache right by reading the commits of the others.
 */
final class SharedStore implements ObjectStore {
  private static final Logger LOG = LoggerFactory.getLogger(SharedStore.class);
  private static final Duration BETWEEN_TRIMS = Duration.ofSeconds(30);
  private static final int READS_AT_ONCE = 32;

  private final Database database;
  private final Changes changes;
  private final Unwritten unwritten;
  private final OcflStore ocfl;
  private final Listener listener;
  private final Cache<Pid, Optional<DigitalObject>> cache = ObjectStore.cache(found -> found);
  private final Workers readers = new Workers("ocfl", READS_AT_ONCE);

  /** So only one of this server's connections waits for the lock in the database. */
  private final ReentrantLock deciding = new ReentrantLock(true);

  private final Object taking = new Object();
  private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
  private Database.@Nullable Transaction decision;
  private @Nullable Change decided;
  private volatile long position;
  private volatile long own;
  private volatile long stuck;
  private volatile long trimmedAt = System.nanoTime();

  /** Learns whether an object was changed while it was being read. */
  private record Watch(Pid pid, AtomicBoolean changed) {}

  SharedStore(
      Database database, Changes changes, Unwritten unwritten, OcflStore ocfl, Listener listener)
      throws IOException {
    this.database = database;
    this.changes = changes;
    this.unwritten = unwritten;
    this.ocfl = ocfl;
    this.listener = listener;
    position = changes.head();
    unwritten.noteAll();
    unwritten.finishAbandoned(position);
    unwritten.sweep(true);
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public void catchUp() {
    if (!deciding.isHeldByCurrentThread()) {
      long before = position;
      advance(before, changes.head());
    }
  }

  /** A head before what was seen earlier comes of a restored database. */
  private void advance(long before, long head) {
    if (head >= before && position >= head) {
      return;
    }
    synchronized (taking) {
      boolean whole = head >= before;
      while (whole && position < head) {
        List<Change> next = changes.between(position, head);
        next.forEach(this::take);
        whole = !next.isEmpty();
      }
      if (!whole) {
        LOG.warn(
            "The journal does not have the changes after {}, so all that is derived is made again",
            position);
        unwritten.noteAll();
        cache.invalidateAll();
        ocfl.forgetAll();
        watches.forEach(watch -> watch.changed().set(true));
        listener.missed(head);
        position = head;
      }
    }
  }

  private void take(Change change) {
    for (Update update : change.updates()) {
      if (!change.written()) {
        unwritten.note(update.pid(), change.position());
      }
      cache.put(update.pid(), Optional.ofNullable(update.after()));
      watches.stream()
          .filter(watch -> watch.pid().equals(update.pid()))
          .forEach(watch -> watch.changed().set(true));
    }
    listener.committed(change.updates());
    if (!change.purged().isEmpty()) {
      change.purged().forEach(ocfl::forget);
      if (change.position() != own) {
        listener.purgedElsewhere(change.purged());
      }
    }
    position = change.position();
  }

  @Override
  public boolean replay(long from, long to, Consumer<Commits> reader) {
    for (long at = from; at < to; ) {
      List<Change> next = changes.between(at, to);
      if (next.isEmpty()) {
        return false;
      }
      reader.accept(
          new Commits(
              next.stream().flatMap(change -> change.updates().stream()).toList(),
              at,
              at + next.size()));
      at += next.size();
    }
    return true;
  }

  @Override
  public Optional<DigitalObject> find(Pid pid) {
    Optional<DigitalObject> known = cache.getIfPresent(pid);
    if (Objects.nonNull(known)) {
      return known;
    }
    // What is read is kept only if no commit has touched the object meanwhile. So it is never part
    // of a change whose rest is not seen yet.
    return watched(pid, true, () -> ocfl.read(pid), found -> cache.put(pid, found));
  }

  @Override
  public <T> T whileStill(Pid pid, Supplier<T> reading) {
    return watched(pid, false, reading, result -> {});
  }

  private <T> T watched(Pid pid, boolean needsNewest, Supplier<T> reading, Consumer<T> keep) {
    Watch watch = new Watch(pid, new AtomicBoolean());
    watches.add(watch);
    try {
      while (true) {
        if (needsNewest) {
          awaitWritten(pid);
        } else {
          Unwritten.despiteDamage(() -> awaitWritten(pid));
        }
        try {
          T result = reading.get();
          catchUp();
          synchronized (taking) {
            if (!watch.changed().getAndSet(false)) {
              keep.accept(result);
              return result;
            }
          }
        } catch (HomburgException e) {
          catchUp();
          if (e.reason() != Reason.DAMAGED || !watch.changed().getAndSet(false)) {
            throw e;
          }
        }
      }
    } finally {
      watches.remove(watch);
    }
  }

  /** The other servers hear of it by a commit that changes nothing. */
  @Override
  public void reload(Pid pid) {
    exclusively(
        () -> {
          cache.invalidate(pid);
          findUndamaged(pid)
              .ifPresent(object -> add(List.of(new Update(pid, object, object)), true));
          return pid;
        });
  }

  @Override
  public void awaitWritten(Pid pid) {
    unwritten.finishFor(pid);
  }

  @Override
  public void requireAllWritten() {
    unwritten.finishAll();
  }

  /** The objects are read now, so that the lock need not wait for the store. */
  @Override
  public Staging stage(List<Pid> pids) {
    if (stuck > 0) {
      Unwritten.despiteDamage(() -> unwritten.finish(stuck));
      stuck = 0;
    }
    readers.map(
        pids,
        pid -> {
          Unwritten.despiteDamage(() -> awaitWritten(pid));
          return findUndamaged(pid);
        });
    return unwritten.stage();
  }

  @Override
  public <T> T exclusively(Supplier<T> work) {
    deciding.lock();
    try {
      T result;
      try (Database.Transaction transaction = database.begin()) {
        long before = position;
        advance(before, changes.lockHead(transaction));
        decision = transaction;
        result = work.get();
        if (decided != null) {
          transaction.commit();
        }
      }
      synchronized (taking) {
        if (decided != null && decided.position() == position + 1) {
          take(decided);
        }
      }
      return result;
    } finally {
      decision = null;
      decided = null;
      deciding.unlock();
    }
  }

  private long add(List<Update> updates, boolean written) {
    Change change = new Change(position + 1, updates, written);
    changes.add(Objects.requireNonNull(decision), change);
    decided = change;
    own = change.purged().isEmpty() ? own : change.position();
    return change.position();
  }

  @Override
  public Pending append(String user, String message, List<Update> updates, Staging staging) {
    // What the journal holds must be writable, and an object has at most one commit that is not
    // written.
    readers.map(
        updates,
        update -> {
          awaitWritten(update.pid());
          if (update.base() > 0) {
            ocfl.requireAt(update.pid(), update.base());
          }
          return update;
        });
    Commit commit = staging.commitOf(user, message, updates);
    long added = add(updates, false);
    unwritten.add(Objects.requireNonNull(decision), added, commit);
    staging.release(commit);
    return () -> {
      try {
        unwritten.finish(added);
      } catch (RuntimeException e) {
        stuck = added;
        LOG.warn(
            "Commit {} is in the journal, and will be written to OCFL later: {}",
            added,
            e.getMessage());
      }
    };
  }

  @Override
  public void checkpoint() throws IOException {
    catchUp();
    unwritten.finishAbandoned(position);
    if (System.nanoTime() - trimmedAt > BETWEEN_TRIMS.toNanos()) {
      trimmedAt = System.nanoTime();
      changes.trim();
      unwritten.sweep(false);
    }
  }

  @Override
  public Duration betweenCheckpoints() {
    return Duration.ofMillis(500);
  }

  @Override
  public void close() {
    readers.close();
    unwritten.close();
  }
}
