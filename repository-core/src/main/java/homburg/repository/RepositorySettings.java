package homburg.repository;

import homburg.core.Limits;
import homburg.fixity.FixitySchedule;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.LongConsumer;

/**
 * How a repository is opened.
 *
 * @param data the folder that holds it
 * @param progress hears how many objects have been read, if the index has to be rebuilt at the
 *     start
 */
public record RepositorySettings(
    Path data, Limits limits, FixitySchedule fixity, Clock clock, LongConsumer progress) {
  /** The standard settings for a folder. */
  public RepositorySettings(Path data) {
    this(data, Limits.STANDARD, FixitySchedule.STANDARD, Clock.systemUTC(), count -> {});
  }
}
