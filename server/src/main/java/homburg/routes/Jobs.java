package homburg.routes;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Workers;
import homburg.syntax.Json;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** Long work that runs behind a request, one job at a time. Jobs are forgotten at a restart. */
final class Jobs {
  private final Cache<String, Job> jobs = Caffeine.newBuilder().maximumSize(1_000).build();
  private final Workers worker = new Workers("job", 1);

  private record Job(String kind, AtomicLong done, CompletableFuture<?> report) {}

  /** Queues work, which says how far it is, and returns the job's id. */
  String start(String kind, Function<LongConsumer, ?> work) {
    String id = UUID.randomUUID().toString();
    AtomicLong done = new AtomicLong();
    jobs.put(id, new Job(kind, done, worker.start(() -> work.apply(done::set))));
    return id;
  }

  Map<String, Object> json(String id) {
    Job job = jobs.getIfPresent(id);
    if (job == null) {
      throw new HomburgException(
          Reason.NOT_FOUND,
          "There is no job " + id + ". Jobs are forgotten when the server restarts.");
    }
    boolean ended = job.report().isDone();
    Map<String, Object> json =
        Json.object("id", id, "kind", job.kind(), "state", "running", "done", job.done().get());
    if (ended) {
      try {
        json.putAll(Json.object("state", "finished", "report", job.report().join()));
      } catch (CompletionException e) {
        json.putAll(
            Json.object(
                "state",
                "failed",
                "detail",
                String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())));
      }
    }
    return json;
  }
}
