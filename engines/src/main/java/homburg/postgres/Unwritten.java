package homburg.postgres;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Workers;
import homburg.disk.Disk;
import homburg.journal.Commit;
import homburg.objects.ObjectGraph;
import homburg.objects.Pid;
import homburg.ocfl.OcflStore;
import homburg.store.Staging;
import homburg.syntax.RdfReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.apache.commons.io.function.Uncheck;
import org.slf4j.LoggerFactory;

/** The commits that OCFL does not have yet. Any server can write one, and one at a time does. */
final class Unwritten implements AutoCloseable {
  /** Each takes a connection, and some must stay free. */
  private static final int COMMITS_AT_ONCE = 8;

  private static final int OBJECTS_AT_ONCE = 32;

  /** No upload takes this long. */
  private static final Duration LONGEST_STAGED = Duration.ofDays(3);

  private final Database database;
  private final OcflStore ocfl;
  private final Path blobs;
  private final Semaphore turns = new Semaphore(COMMITS_AT_ONCE, true);
  private final Workers writers = new Workers("ocfl", OBJECTS_AT_ONCE);
  private final Map<Pid, Long> positions = new ConcurrentHashMap<>();

  Unwritten(Database database, OcflStore ocfl, Path blobs) {
    this.database = database;
    this.ocfl = ocfl;
    this.blobs = blobs;
  }

  Staging stage() {
    return new Staging(
        file -> {
          Commit.Linked kept =
              ocfl.volume().isRemote()
                  ? new Commit.Linked(file.resolveSibling(UUID.randomUUID() + ".blob"))
                  : Commit.Linked.keep(file, blobs);
          ocfl.volume().stage(kept, file);
          return kept;
        },
        this::discard);
  }

  private void discard(Commit.Linked file) {
    Disk.discard(file.path());
    try {
      ocfl.volume().unstage(file);
    } catch (HomburgException e) {
      LoggerFactory.getLogger(Unwritten.class)
          .warn("{} stays staged for some days: {}", file.path().getFileName(), e.getMessage());
    }
  }

  void add(Sql transaction, long position, Commit commit) {
    transaction.run(
        "INSERT INTO homburg_unwritten (position, record) VALUES (?, ?)",
        position,
        commit.encode());
  }

  /** Remembers that an object must not be read from OCFL before a commit is written. */
  void note(Pid pid, long position) {
    positions.put(pid, position);
  }

  /** Notes all there are. */
  void noteAll() {
    database
        .query(
            "SELECT position, record FROM homburg_unwritten ORDER BY position",
            row -> Map.entry(row.getLong(1), decode(row.getBytes(2))))
        .forEach(
            commit ->
                commit.getValue().entries().forEach(entry -> note(entry.pid(), commit.getKey())));
  }

  private Commit decode(byte[] record) {
    return Uncheck.get(() -> Commit.decode(record, blobs));
  }

  /** Waits for the server that writes an object's latest commit, or writes it if there is none. */
  void finishFor(Pid pid) {
    Optional.ofNullable(positions.get(pid)).ifPresent(this::finish);
  }

  void finish(long position) {
    write(position, "");
    positions.values().removeIf(noted -> noted == position);
  }

  /** Waits for all there are now. One that cannot be written because of damage is passed over. */
  void finishAll() {
    all("0 seconds").forEach(position -> despiteDamage(() -> finish(position)));
  }

  /** Writes those that their server has left, and forgets those that are written. */
  void finishAbandoned(long upTo) {
    Set<Long> left = Set.copyOf(all("0 seconds"));
    positions.values().removeIf(position -> position <= upTo && !left.contains(position));
    if (!left.isEmpty()) {
      all("2 seconds").forEach(position -> despiteDamage(() -> write(position, " SKIP LOCKED")));
    }
  }

  private List<Long> all(String age) {
    return database.query(
        "SELECT position FROM homburg_unwritten WHERE made <= clock_timestamp() - ?::interval ORDER"
            + " BY position",
        row -> row.getLong(1),
        age);
  }

  static void despiteDamage(Runnable work) {
    try {
      work.run();
    } catch (HomburgException e) {
      if (e.reason() != Reason.DAMAGED) {
        throw e;
      }
      LoggerFactory.getLogger(Unwritten.class).debug("A commit waits for a repair", e);
    }
  }

  private void write(long position, String ifTaken) {
    Optional<Commit> commit;
    turns.acquireUninterruptibly();
    try (Database.Transaction transaction = database.begin()) {
      commit =
          transaction
              .query(
                  "SELECT record FROM homburg_unwritten WHERE position = ? FOR UPDATE" + ifTaken,
                  row -> decode(row.getBytes(1)),
                  position)
              .stream()
              .findFirst();
      commit.ifPresent(
          found -> {
            writers.map(
                found.byObject().values(), entries -> Uncheck.get(() -> write(found, entries)));
            transaction.run("DELETE FROM homburg_unwritten WHERE position = ?", position);
            transaction.commit();
          });
    } finally {
      turns.release();
    }
    commit.ifPresent(written -> Commit.linkedAmong(written.files()).forEach(this::discard));
  }

  /**
   * Nothing is taken back in a bucket: a server that has lost its turn may still be at work there,
   * and must do no harm.
   */
  private Pid write(Commit commit, List<Commit.Entry> entries) throws IOException {
    Commit.Entry first = entries.get(0);
    Pid pid = first.pid();
    if (first.isPurge()) {
      ocfl.rollBack(pid, 0);
    } else {
      if (!ocfl.volume().isRemote() && ocfl.folder(pid).exists()) {
        ocfl.rollBack(pid, first.version() - 1);
      }
      entries.forEach(
          entry ->
              ocfl.write(
                  commit, entry, ObjectGraph.toObject(pid, RdfReader.readOwn(entry.turtle()))));
      ocfl.sync(pid, first.version());
    }
    for (String parent : ocfl.folder(pid).parents()) {
      ocfl.volume().syncFolder(parent);
    }
    return pid;
  }

  /**
   * Removes the large files of changes that never came to a commit. On the disk, that is only safe
   * at the start.
   */
  void sweep(boolean atStart) throws IOException {
    if (all(atStart ? "0 seconds" : "1 hour").isEmpty()) {
      ocfl.volume().unstageBefore(Instant.now().minus(LONGEST_STAGED));
      if (atStart) {
        Disk.list(blobs).forEach(Disk::discard);
      }
    }
  }

  @Override
  public void close() {
    writers.close();
  }
}
