package homburg.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every refusal and failure. The message is for the user: it names the cause and the remedy. */
public final class HomburgException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a request did not succeed. */
  public enum Reason {
    /** The input is malformed. */
    INVALID,
    /** The caller has to say who they are, or what they said is wrong. */
    UNAUTHENTICATED,
    /** The caller may not do this. */
    FORBIDDEN,
    /** There is no such thing, or the caller may not know of it. */
    NOT_FOUND,
    /** The answer cannot be written in the format that was asked for. */
    NOT_ACCEPTABLE,
    /** The request is at odds with what the repository holds. */
    CONFLICT,
    /** The object was deleted. */
    GONE,
    /** The object is not as the caller expected. */
    PRECONDITION_FAILED,
    /** The input or its result is beyond a limit. */
    TOO_LARGE,
    /** The input is in a format that is not read here. */
    UNSUPPORTED_TYPE,
    /** A content model refuses the change. */
    VIOLATION,
    /** The input is well formed but cannot be worked on, like a file that does not decode. */
    UNPROCESSABLE,
    /** Too many logins have failed. */
    TOO_MANY_ATTEMPTS,
    /** The work ran out of time, or something that it needs is down. */
    UNAVAILABLE,
    /** There is no room on the disk. */
    DISK_FULL,
    /** What is stored is not what was written. */
    DAMAGED
  }

  private final Reason reason;
  private final List<Violation> violations;

  public HomburgException(Reason reason, String message) {
    this(reason, message, null, List.of());
  }

  public HomburgException(Reason reason, String message, Throwable cause) {
    this(reason, message, cause, List.of());
  }

  public HomburgException(Reason reason, String message, List<Violation> violations) {
    this(reason, message, null, violations);
  }

  private HomburgException(
      Reason reason, String message, @Nullable Throwable cause, List<Violation> violations) {
    super(message, cause);
    this.reason = reason;
    this.violations = List.copyOf(violations);
  }

  /** Refuses malformed input. */
  public static HomburgException invalid(String message) {
    return new HomburgException(Reason.INVALID, message);
  }

  public Reason reason() {
    return reason;
  }

  /**
   * Whether a failure says that something is down or busy, so that it may pass and is no damage.
   */
  public static boolean isOutage(Throwable failure) {
    return failure instanceof HomburgException refusal && refusal.reason == Reason.UNAVAILABLE;
  }

  /** The rules that were broken; empty unless a content model refused. */
  public List<Violation> violations() {
    return violations;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
