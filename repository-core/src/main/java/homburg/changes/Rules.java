package homburg.changes;

import homburg.core.Violation;
import java.util.List;

/** What every change must pass. Content models plug in here. */
@FunctionalInterface
public interface Rules {
  /** Does the slow part, such as reading the uploads. Other changes go on meanwhile. */
  Review prepare(Change change);

  /** The rest of the work on one change, done while no other is decided. */
  @FunctionalInterface
  interface Review {
    /**
     * Adds what follows from the edits, and checks the result.
     *
     * @return the warnings
     * @throws homburg.core.HomburgException to refuse the change
     */
    List<Violation> complete(Proposal proposal);
  }
}
