package homburg.presentations;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Workers;
import homburg.disseminators.Rendering;
import homburg.disseminators.Tools;
import homburg.objects.Pid;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.function.IOConsumer;

/**
 * Limits how many renderings run at once, and puts their results into the cache. It is safe for use
 * by many threads.
 *
 * <p>Each disseminator has a queue of its own, called a lane, in which as many renderings run as
 * there are processors. So long transcodes hold up no thumbnail. At most 128 may be running or
 * waiting in all, so that they do not take every thread of the server; one more is refused as
 * UNAVAILABLE.
 */
public final class Studio {
  private static final int MOST_AT_WORK_OR_WAITING = 128;
  private static final Duration LONGEST_YIELD = Duration.ofSeconds(10);

  private final Object idle = new Object();
  private final DiskCache cache;
  private final Tools tools;
  private final Semaphore admitted = new Semaphore(MOST_AT_WORK_OR_WAITING);
  private final Map<String, Semaphore> lanes = new ConcurrentHashMap<>();

  private volatile Listener listener = (name, succeeded, nanos) -> {};

  /** Is told of each rendering that has ended, on the thread that ran it. */
  @FunctionalInterface
  public interface Listener {

    /**
     * Reports one rendering.
     *
     * @param lane the disseminator's name, or {@code stylesheet}, {@code hls} or {@code download}
     * @param nanos how long it ran, without its wait
     */
    void rendered(String lane, boolean succeeded, long nanos);
  }

  public Studio(DiskCache cache, Tools tools) {
    this.cache = cache;
    this.tools = tools;
  }

  public DiskCache cache() {
    return cache;
  }

  /** Returns how many renderings are running or waiting now. */
  public int admitted() {
    return MOST_AT_WORK_OR_WAITING - admitted.availablePermits();
  }

  /** Waits until no rendering is running or waiting, but for ten seconds at most. */
  @Internal
  public void awaitLull() {
    long deadline = System.nanoTime() + LONGEST_YIELD.toNanos();
    try {
      synchronized (idle) {
        while (admitted() > 0 && deadline - System.nanoTime() > 0) {
          TimeUnit.NANOSECONDS.timedWait(idle, deadline - System.nanoTime());
        }
      }
    } catch (InterruptedException e) {
      throw Workers.interrupted(e);
    }
  }

  /** Sets the one listener, in place of any earlier one. */
  public void onRendered(Listener newListener) {
    listener = newListener;
  }

  /** Removes every cached result that may hold something of purged objects. */
  void forget(List<Pid> purged) {
    cache.purge(RenderingDependencies.drawingOn(purged));
  }

  void clear() {
    cache.purge(key -> true);
  }

  Presentation presentation(String lane, Rendering rendering, RenderingDependencies dependencies) {
    String key = dependencies.key();
    IOConsumer<Path> maker =
        target -> {
          // Its inputs are made first. If renderings held a permit while they waited for those,
          // they could take all permits and wait for ever.
          Closeable prerequisites = dependencies.open();
          try (prerequisites) {
            admitAndRender(lane, rendering, target);
          }
        };
    return new Presentation(key, rendering.mediaType(), cache, () -> cache.get(key, maker));
  }

  private void admitAndRender(String name, Rendering rendering, Path target) throws IOException {
    if (!admitted.tryAcquire()) {
      throw TransientRefusal.refusal(
          "Too many presentations are waiting to be made. Try again shortly.");
    }
    try {
      renderInLane(name, rendering, target);
    } finally {
      admitted.release();
      synchronized (idle) {
        idle.notifyAll();
      }
    }
    if (!Files.exists(target)
        || (Files.size(target) == 0 && !rendering.mediaType().startsWith("text/"))) {
      throw new HomburgException(
          Reason.UNPROCESSABLE, name + " gave an empty result for this file.");
    }
  }

  private void renderInLane(String name, Rendering rendering, Path target) throws IOException {
    Semaphore lane =
        lanes.computeIfAbsent(
            name, n -> new Semaphore(Runtime.getRuntime().availableProcessors(), true));
    lane.acquireUninterruptibly();
    long began = System.nanoTime();
    boolean succeeded = false;
    try {
      rendering.renderer().render(target, tools);
      succeeded = true;
    } finally {
      lane.release();
      listener.rendered(name, succeeded, System.nanoTime() - began);
    }
  }
}
