package homburg.repository;

import homburg.access.Caller;
import homburg.access.Role;
import homburg.annotations.Internal;
import homburg.changes.Receipt;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Workers;
import homburg.disk.DataFolder;
import homburg.disk.Disk;
import homburg.disk.Spool;
import homburg.disk.Upload;
import homburg.fixity.Fixity;
import homburg.followers.Followers;
import homburg.followers.Following;
import homburg.followers.Scan;
import homburg.index.IndexStore;
import homburg.objects.Pid;
import homburg.ocfl.Finding;
import homburg.ocfl.OcflStore;
import homburg.ocfl.Repair;
import homburg.store.ObjectStore;
import homburg.store.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * Checks, repairs and reindexes what a repository stores, and removes the traces of purged objects.
 * The repository goes on serving meanwhile. Every method blocks, and may be called from many
 * threads.
 */
public final class Maintenance {
  private final DataFolder folder;
  private final OpenedEngines engines;
  private final IndexStore indexStore;
  private final OcflStore ocfl;
  private final ObjectStore store;
  private final Spool spool;
  private final List<Following> followers;
  private final Following index;
  private final Fixity fixity;
  private final List<Consumer<List<Pid>>> staleListeners = new CopyOnWriteArrayList<>();
  private volatile CompletableFuture<Optional<Scan.Report>> started =
      CompletableFuture.completedFuture(Optional.empty());

  /**
   * What a repair did.
   *
   * @param repaired the files that were put right
   * @param finding a check made afterwards
   */
  public record Repaired(List<String> repaired, Finding finding) {}

  /** Takes the first of the followers as the resource index. More may be added later. */
  Maintenance(
      DataFolder folder,
      OpenedEngines engines,
      ObjectStore store,
      Spool spool,
      Followers followers,
      IndexStore indexStore,
      Fixity fixity) {
    this.engines = engines;
    this.indexStore = indexStore;
    this.folder = folder;
    this.ocfl = engines.ocfl();
    this.store = store;
    this.spool = spool;
    this.followers = followers.list();
    this.index = followers.list().get(0);
    this.fixity = fixity;
  }

  /** Removes this server's traces of objects that another has purged. */
  synchronized void scrubPurgedElsewhere(List<Pid> purged) {
    scrub(purged);
  }

  /** Has the resource index brought up to date, and returns at once. */
  CompletableFuture<Optional<Scan.Report>> start(LongConsumer progress) {
    // The damage is noted in the index, for which the index's own thread cannot wait.
    started =
        index
            .startInBackground(progress)
            .thenApplyAsync(
                report -> report.map(this::recordDamage),
                work -> Workers.daemons("start").newThread(work).start());
    return started;
  }

  /**
   * Returns the report of the rebuild, if the index had to be rebuilt when the repository was
   * opened.
   */
  public Optional<Scan.Report> rebuiltAtStart() {
    return Workers.await(started);
  }

  /**
   * Reads all of one object's bytes, checks its digests and OCFL's rules, and records the result.
   * Damage is reported in the finding, not thrown.
   *
   * @throws HomburgException as UNAUTHENTICATED or FORBIDDEN if the caller is not staff, or as
   *     NOT_FOUND if there is no such object
   */
  public Finding check(Caller caller, Pid pid) {
    caller.require(Role.ARCHIVIST);
    return fixity.check(pid);
  }

  /**
   * Checks every object as {@link #check} does, as fast as storage allows.
   *
   * @param progress is told how many objects are done
   * @throws HomburgException as UNAUTHENTICATED or FORBIDDEN if the caller is not an admin
   */
  public Scan.Report verify(Caller caller, LongConsumer progress) {
    caller.require(Role.ADMIN);
    return fixity.checkAll(progress);
  }

  /** Hands the pids of all objects to staff, in pages. */
  @Internal
  public void listObjects(Caller caller, Consumer<List<Pid>> pages) {
    caller.require(Role.ARCHIVIST);
    fixity.listObjects(pages);
  }

  /**
   * Rebuilds every index from OCFL alone, and reports the objects that could not be read.
   *
   * @param progress is told how many objects have been read
   * @throws HomburgException as UNAUTHENTICATED or FORBIDDEN if the caller is not an admin
   */
  public Scan.Report reindex(Caller caller, LongConsumer progress) {
    caller.require(Role.ADMIN);
    List<CompletableFuture<Scan.Report>> others =
        followers.stream().skip(1).map(other -> other.rebuild(count -> {})).toList();
    Scan.Report report = recordDamage(Workers.await(index.rebuild(progress)));
    others.forEach(Workers::await);
    return report;
  }

  private Scan.Report recordDamage(Scan.Report report) {
    fixity.republish();
    fixity.note(report.damaged());
    return report;
  }

  /**
   * Mends an object from good copies of any of its files, inventories included, and then checks it.
   *
   * @param copies the candidate files, which the caller still has to close
   * @throws HomburgException as UNAUTHENTICATED or FORBIDDEN if the caller is not an admin
   */
  public Repaired repair(Caller caller, Pid pid, List<Upload> copies) {
    caller.require(Role.ADMIN);
    store.awaitPending();
    List<String> repaired = new ArrayList<>();
    store.whileRepairing(pid, () -> repaired.addAll(Repair.run(ocfl, spool, pid, copies)));
    repaired.addAll(fixity.hardLinks().separate(pid, spool));
    if (!repaired.isEmpty()) {
      staleListeners.forEach(listener -> listener.accept(List.of(pid)));
      store.reload(pid);
      // No commit stands for a repair, so an index could not catch up with it after a crash.
      followers.stream().filter(each -> !each.needsRebuild()).forEach(Following::awaitDurable);
    }
    return new Repaired(repaired, fixity.check(pid));
  }

  /**
   * Registers a listener, such as a cache, that must drop what it has derived from objects that
   * were purged or repaired. It is called before the purge or repair is acknowledged, or in the
   * background for another server's purge. An empty list can mean that it is not known which
   * objects were purged.
   */
  public void onStale(Consumer<List<Pid>> listener) {
    staleListeners.add(listener);
  }

  /**
   * Commits a purge, and then removes its traces from the journal, the change log, the caches and
   * the resource index. Other followers remove their own.
   */
  synchronized Receipt purge(Caller caller, Supplier<Receipt> commit) {
    caller.require(Role.ADMIN);
    followers.stream().filter(Following::needsRebuild).forEach(Following::awaitCaughtUp);
    Path unfinished = unfinishedPurge(folder);
    try {
      boolean earlierUnfinished = Files.exists(unfinished);
      Files.write(unfinished, new byte[0]);
      Disk.sync(folder.root());
      Receipt receipt;
      try {
        receipt = commit.get();
      } catch (HomburgException e) {
        if (!earlierUnfinished && !HomburgException.isOutage(e)) {
          Disk.discard(unfinished);
        }
        throw e;
      }
      List<Pid> purged =
          receipt.updates().stream()
              .filter(update -> update.after() == null)
              .map(Update::pid)
              .toList();
      scrub(purged);
      if (!earlierUnfinished) {
        Disk.discard(unfinished);
      }
      store.requireDeleted(purged);
      return receipt;
    } catch (IOException e) {
      throw Disk.failure(e);
    }
  }

  private void scrub(List<Pid> purged) {
    try {
      engines.scrub(
          () -> {
            store.checkpoint();
            store.requireAllWritten();
            ocfl.volume().dropCopies();
            fixity.forget(purged);
            staleListeners.forEach(listener -> listener.accept(purged));
            store.forgetEarlierCommits();
            followers.forEach(Following::awaitDurable);
            indexStore.removeTraces();
          });
    } catch (IOException | RuntimeException e) {
      throw new HomburgException(
          Reason.UNAVAILABLE,
          "The purge is made, but its traces could not all be removed ("
              + e.getMessage()
              + "). The next start removes them.",
          e);
    }
  }

  /**
   * After a purge that was cut off, or made while this server was stopped, nothing derived can be
   * trusted to be free of the object.
   */
  static void finishPurge(DataFolder folder, OpenedEngines engines) throws IOException {
    if (Files.exists(unfinishedPurge(folder)) || engines.isDerivedStale()) {
      engines.scrub(
          () -> {
            for (Path derived : Disk.list(folder.derived())) {
              Disk.deleteTree(derived);
            }
            Disk.sync(folder.derived());
            Files.deleteIfExists(unfinishedPurge(folder));
          });
    }
  }

  private static Path unfinishedPurge(DataFolder folder) {
    return folder.root().resolve("purging");
  }
}
