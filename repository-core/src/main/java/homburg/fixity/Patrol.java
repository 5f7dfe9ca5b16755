package homburg.fixity;

import homburg.core.Workers;
import homburg.ocfl.Finding;
import homburg.ocfl.ObjectFolder;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** The thread that makes the scheduled passes. A pass goes on where a restart cut it off. */
public final class Patrol implements AutoCloseable {
  private static final Duration BETWEEN_SAVES = Duration.ofSeconds(10);

  /** What opening an object's folders and inventories counts for. */
  private static final long BYTES_PER_OBJECT = 64 * 1024;

  private final Fixity fixity;
  private final FixitySchedule schedule;
  private final Clock clock;
  private final CountDownLatch stop = new CountDownLatch(1);
  private final Thread thread = Workers.daemons("fixity").newThread(this::run);
  private final Pace pace;

  public Patrol(Fixity fixity, FixitySchedule schedule, Clock clock) {
    this.fixity = fixity;
    this.schedule = schedule;
    this.clock = clock;
    this.pace = new Pace(schedule.bytesPerSecond(), System::nanoTime, this::pause);
  }

  public void start() {
    if (!schedule.interval().isZero()) {
      thread.start();
    }
  }

  private void run() {
    while (stop.getCount() > 0) {
      try {
        pause(TimeUnit.SECONDS.toNanos(1));
        fixity.ledger().due(clock.instant(), schedule.interval()).ifPresent(this::goOnAfter);
      } catch (CancellationException e) {
        return;
      } catch (RuntimeException e) {
        LoggerFactory.getLogger(Patrol.class)
            .warn("The fixity pass was cut off, and will go on: {}", e.toString());
      }
    }
  }

  private void goOnAfter(String cursor) {
    Iterator<ObjectFolder> folders = fixity.foldersAfter(cursor);
    while (folders.hasNext()) {
      List<Finding> findings = new ArrayList<>();
      long until = System.nanoTime() + BETWEEN_SAVES.toNanos();
      ObjectFolder folder;
      do {
        folder = folders.next();
        pace.accept(BYTES_PER_OBJECT);
        fixity.check(folder, pace).ifPresent(findings::add);
      } while (folders.hasNext() && System.nanoTime() - until < 0);
      fixity.note(findings);
      fixity.ledger().advance(folder.name(), true);
    }
    fixity.checkForVanished();
    fixity.ledger().advance("", false);
  }

  private void pause(long nanos) {
    try {
      if (stop.await(nanos, TimeUnit.NANOSECONDS)) {
        throw new CancellationException();
      }
    } catch (InterruptedException e) {
      throw Workers.interrupted(e);
    }
  }

  @Override
  public void close() {
    stop.countDown();
    Workers.join(thread);
  }
}
