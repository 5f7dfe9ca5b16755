package homburg.repository;

import homburg.core.Limits;
import homburg.fixity.FixitySchedule;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.LongConsumer;

/**
 * How a repository is opened.
 *
 * @param data the folder that holds it, or what this server keeps of it
 * @param progress hears how many objects have been read, if the index has to be rebuilt at the
 *     start
 */
public record RepositorySettings(
    Path data,
    Limits limits,
    FixitySchedule fixity,
    Clock clock,
    LongConsumer progress,
    Engines engines) {
  /** The standard settings for a folder. */
  public RepositorySettings(Path data) {
    this(data, Limits.STANDARD, FixitySchedule.STANDARD, Clock.systemUTC(), count -> {});
  }

  /** With everything in the folder. */
  public RepositorySettings(
      Path data, Limits limits, FixitySchedule fixity, Clock clock, LongConsumer progress) {
    this(data, limits, fixity, clock, progress, Engines.EMBEDDED);
  }

  public RepositorySettings with(Engines others) {
    return new RepositorySettings(data, limits, fixity, clock, progress, others);
  }

  public RepositorySettings with(Limits others) {
    return new RepositorySettings(data, others, fixity, clock, progress, engines);
  }
}
