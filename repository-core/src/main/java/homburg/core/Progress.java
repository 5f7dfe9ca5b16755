package homburg.core;

import java.util.function.LongSupplier;

/** How far some long work is. One thread reports, and any may look. */
public final class Progress {
  private final LongSupplier nanoTime;
  private String phase = "waiting";
  private long total;
  private long done;
  private long began;

  /**
   * The work at one moment.
   *
   * @param total 0 if it is not known
   * @param secondsLeft of this phase, at its pace so far; -1 if that is not known
   */
  public record Snapshot(String phase, long done, long total, long secondsLeft) {}

  public Progress(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  public synchronized void begin(String nextPhase, long steps) {
    phase = nextPhase;
    total = steps;
    done = 0;
    began = nanoTime.getAsLong();
  }

  public synchronized void advance(long steps) {
    done += steps;
  }

  public synchronized void reach(long steps) {
    done = steps;
  }

  public synchronized Snapshot snapshot() {
    double seconds = (nanoTime.getAsLong() - began) / 1e9;
    return new Snapshot(
        phase,
        done,
        total,
        done == 0 || total < done ? -1 : (long) Math.ceil(seconds / done * (total - done)));
  }
}
