package homburg.models;

import homburg.changes.Change;
import homburg.changes.Proposal;
import homburg.core.Violation;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import java.util.List;

/**
 * What a kind of collection needs on each write beyond the Turtle of its models. Implementations
 * are found by {@link java.util.ServiceLoader}. They see every change, so they must be quick to
 * pass over objects that are not theirs.
 */
public interface Custodian {
  /** Does slow work beforehand, such as reading uploads, while other changes go on. */
  default void prepare(Change change) {}

  /**
   * Adds what follows from the edits. FILEs have been measured, and rights are still to be passed
   * on.
   */
  default void complete(Proposal proposal) {}

  /** Adds what follows from the rights and states, once those are settled. */
  default void follow(Proposal proposal) {}

  /** The rules of one of an object's models that it breaks, and that SHACL cannot express. */
  default List<Violation> check(DigitalObject object, ContentModel model, Holdings holdings) {
    return List.of();
  }
}
