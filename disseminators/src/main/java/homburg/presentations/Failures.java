package homburg.presentations;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Disk;
import homburg.objects.Pid;
import homburg.syntax.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/**
 * The presentations that failed when they were last asked for: one for each object and
 * disseminator.
 */
public final class Failures {
  private static final int MOST = 10_000;

  private final Path file;
  private final Clock clock;
  private final Map<String, Failure> failures = new LinkedHashMap<>();

  /**
   * One failure.
   *
   * @param pid the object that was asked, which may draw on another's file
   * @param since when it first failed for this reason, in ISO 8601
   */
  public record Failure(
      String pid, String disseminator, Map<String, String> arguments, String reason, String since) {
    private String key() {
      return pid + " " + disseminator;
    }
  }

  public Failures(Path file, Clock clock) {
    this.file = file;
    this.clock = clock;
    try {
      if (Files.exists(file)) {
        Arrays.stream(Json.read(Files.readString(file), Failure[].class))
            .forEach(failure -> failures.put(failure.key(), failure));
      }
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(Failures.class)
          .warn("{} cannot be read, so the list of failures starts empty: {}", file, e.toString());
    }
  }

  /** Oldest first. */
  public synchronized List<Failure> list() {
    return List.copyOf(failures.values());
  }

  /** Notes a failure, unless it was the request that was wrong. */
  synchronized void failed(
      Pid pid, String disseminator, Map<String, String> arguments, RuntimeException cause) {
    if (cause instanceof HomburgException refusal && refusal.reason() == Reason.INVALID) {
      return;
    }
    Failure failure =
        new Failure(
            pid.value(),
            disseminator,
            Map.copyOf(arguments),
            cause instanceof HomburgException
                ? String.valueOf(cause.getMessage())
                : cause.toString(),
            clock.instant().truncatedTo(ChronoUnit.SECONDS).toString());
    Failure known = failures.get(failure.key());
    if (known == null || !known.reason().equals(failure.reason())) {
      failures.put(failure.key(), failure);
      if (failures.size() > MOST) {
        failures.remove(failures.keySet().iterator().next());
      }
      save();
    }
  }

  /** Only the same request clears a failure: one good page says nothing of another. */
  synchronized void succeeded(Pid pid, String disseminator, Map<String, String> arguments) {
    Failure known = failures.get(pid + " " + disseminator);
    if (known != null && known.arguments().equals(arguments)) {
      remove(known::equals);
    }
  }

  synchronized void remove(Predicate<Failure> settled) {
    if (failures.values().removeIf(settled)) {
      save();
    }
  }

  private void save() {
    try {
      Files.createDirectories(Disk.parent(file));
      Disk.replace(file, Json.tree(failures.values()).toString());
    } catch (IOException e) {
      LoggerFactory.getLogger(Failures.class).warn("{} cannot be written: {}", file, e.toString());
    }
  }
}
