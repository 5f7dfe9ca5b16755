package homburg.upkeep;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.objects.Pid;
import java.util.ArrayList;
import java.util.List;

/**
 * What a job that goes through FILEs has done.
 *
 * @param files how many it came to
 * @param changed how many results it made, or how many FILEs got other measures
 * @param failed how many FILEs it failed on
 * @param failures the first thousand of those
 * @param stopped why it ended early, or empty
 */
public record UpkeepReport(
    long files, long changed, long failed, List<Failure> failures, String stopped) {
  /** A FILE, and why. */
  public record Failure(String pid, String reason) {}

  /** Adds up a report, for one thread. */
  static final class Builder {
    private static final int MOST_LISTED = 1000;

    private final List<Failure> failures = new ArrayList<>();
    private long files;
    private long changed;
    private long failed;

    /** Runs the work on a FILE, and goes on after a fault that is the FILE's own. */
    void run(Pid file, Runnable work) {
      files++;
      try {
        work.run();
      } catch (HomburgException e) {
        if (e.reason() == Reason.DISK_FULL || Thread.currentThread().isInterrupted()) {
          throw e;
        }
        if (failed++ < MOST_LISTED) {
          failures.add(new Failure(file.value(), e.getMessage()));
        }
      }
    }

    void countChange() {
      changed++;
    }

    UpkeepReport build(String stopped) {
      return new UpkeepReport(files, changed, failed, failures, stopped);
    }
  }
}
