package homburg.changes;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.followers.Following;
import homburg.index.Graphs;
import homburg.index.ResourceIndex;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Pid;
import homburg.objects.Ranges;
import homburg.objects.State;
import homburg.objects.Version;
import homburg.ocfl.OcflStore;
import homburg.store.ObjectStore;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;

/** All that has been committed, without regard to rights. */
public final class Committed implements Holdings {
  private final ObjectStore store;
  private final OcflStore ocfl;
  private final ResourceIndex index;
  private final Following following;

  public Committed(ObjectStore store, OcflStore ocfl, ResourceIndex index, Following following) {
    this.store = store;
    this.ocfl = ocfl;
    this.index = index;
    this.following = following;
  }

  public Optional<DigitalObject> findEvenDeleted(Pid pid) {
    return store.find(pid);
  }

  /**
   * Even if deleted. Whether a damaged object is private cannot be told, so it counts as missing.
   */
  public Optional<DigitalObject> findUndamaged(Pid pid) {
    return store.findUndamaged(pid);
  }

  /** An object's state, or the one that it had before it was deleted. */
  public State lastLiveState(DigitalObject object) {
    State state = object.state();
    for (int number = object.version() - 1; state == State.DELETED && number > 0; number--) {
      state = version(object.pid(), number).map(DigitalObject::state).orElse(state);
    }
    return state == State.DELETED ? State.DRAFT : state;
  }

  @Override
  public Optional<DigitalObject> find(Pid pid) {
    return store.find(pid).filter(object -> !object.isDeleted());
  }

  public Optional<DigitalObject> version(Pid pid, int number) {
    return store
        .find(pid)
        .flatMap(
            newest ->
                newest.version() == number
                    ? Optional.of(newest)
                    : stored(pid, () -> ocfl.read(pid, number)));
  }

  /** The versions of an object up to this one, oldest first. */
  public List<DigitalObject> history(DigitalObject object) {
    return object.version() == 1
        ? List.of(object)
        : stored(object.pid(), () -> ocfl.history(object.pid())).stream()
            .limit(object.version())
            .toList();
  }

  public List<Version> versions(Pid pid) {
    return stored(pid, () -> ocfl.versions(pid));
  }

  @Override
  public Path content(Pid pid, Datastream.Stored bytes) {
    return stored(pid, () -> ocfl.content(pid, bytes));
  }

  @Override
  public Ranges ranges(Pid pid, Datastream.Stored bytes) {
    return stored(pid, () -> ocfl.ranges(pid, bytes));
  }

  /** What looks like damage may be a version that another server is writing. */
  private <T> T stored(Pid pid, Supplier<T> reading) {
    store.awaitWritten(pid);
    try {
      return reading.get();
    } catch (HomburgException e) {
      if (e.reason() != Reason.DAMAGED) {
        throw e;
      }
      return store.whileStill(pid, reading);
    }
  }

  /** The resource index, once it has caught up with every change so far. */
  public ResourceIndex index() {
    store.awaitPending();
    following.awaitCaughtUp();
    return index;
  }

  @Override
  public List<Pid> referrers(Node property, Node target) {
    return index().referrers(property, target, graph -> !graph.equals(Graphs.DELETED));
  }

  List<Pid> deletedReferrers(Node target) {
    return index().referrers(Node.ANY, target, Graphs.DELETED::equals);
  }
}
