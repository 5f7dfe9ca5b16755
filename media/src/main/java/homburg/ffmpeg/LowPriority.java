package homburg.ffmpeg;

import homburg.annotations.Internal;

/** Marks work that nobody waits for, so that its processes get only idle processors. */
@Internal
public final class LowPriority {
  private static final ThreadLocal<Boolean> APPLIES = ThreadLocal.withInitial(() -> false);

  private LowPriority() {}

  /** Runs work on this thread. */
  public static void run(Runnable work) {
    APPLIES.set(true);
    try {
      work.run();
    } finally {
      APPLIES.remove();
    }
  }

  /** Whether this thread is within {@link #run}. */
  public static boolean applies() {
    return APPLIES.get();
  }
}
