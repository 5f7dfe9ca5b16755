package homburg.core;

import java.util.Optional;

/** The report of work that may have run to its end and still failed. */
public interface Verdict {
  /** One sentence on how it failed, if it did. */
  Optional<String> failure();
}
