package homburg.search;

import homburg.bounds.WorkBudget;
import homburg.core.HomburgException;
import homburg.core.Workers;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Lets only a few searches run at once. More would be no faster, and each holds tables of scores.
 */
final class SearchSlots {
  private final Semaphore free;

  SearchSlots() {
    this(2 * Math.max(2, Runtime.getRuntime().availableProcessors()));
  }

  SearchSlots(int slots) {
    free = new Semaphore(slots, true);
  }

  /**
   * Runs a search once a slot is free.
   *
   * @throws HomburgException as UNAVAILABLE if its time is up before that
   */
  <T> T run(WorkBudget budget, Supplier<T> search) {
    try {
      if (!free.tryAcquire(budget.timeLeft().toNanos(), TimeUnit.NANOSECONDS)) {
        throw budget.outOfTime();
      }
    } catch (InterruptedException e) {
      throw Workers.interrupted(e);
    }
    try {
      return search.get();
    } finally {
      free.release();
    }
  }
}
