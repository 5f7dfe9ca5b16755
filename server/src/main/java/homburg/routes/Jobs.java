package homburg.routes;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Progress;
import homburg.core.Workers;
import homburg.http.Call;
import homburg.imports.ImportReport;
import homburg.syntax.Json;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/**
 * Long work that runs behind a request, one job of each kind at a time. Jobs are forgotten at a
 * restart.
 */
final class Jobs {
  private final Cache<String, Job> jobs = Caffeine.newBuilder().maximumSize(200).build();
  private final Map<String, Workers> lanes = new ConcurrentHashMap<>();

  private record Job(String kind, Progress progress, CompletableFuture<?> report) {}

  /** Queues work, and answers 202 with where to watch it. */
  Response start(Call call, String kind, Function<Progress, ?> work) {
    String id = UUID.randomUUID().toString();
    Progress progress = new Progress(System::nanoTime);
    jobs.put(
        id,
        new Job(
            kind,
            progress,
            lanes
                .computeIfAbsent(kind, name -> new Workers(name, 1))
                .start(() -> work.apply(progress))
                .whenComplete(
                    (report, failure) ->
                        Optional.ofNullable(failure)
                            .ifPresent(
                                cause ->
                                    LoggerFactory.getLogger(Jobs.class)
                                        .warn("The job {} failed", id, cause)))));
    return Written.json(202, json(id)).location(call.url("jobs/" + id)).build();
  }

  Map<String, Object> json(String id) {
    Job job = jobs.getIfPresent(id);
    if (job == null) {
      throw new HomburgException(
          Reason.NOT_FOUND,
          "There is no job " + id + ". Jobs are forgotten when the server restarts.");
    }
    boolean ended = job.report().isDone();
    Progress.Snapshot now = job.progress().snapshot();
    Map<String, Object> json =
        Json.object(
            "id",
            id,
            "kind",
            job.kind(),
            "state",
            "running",
            "phase",
            now.phase(),
            "done",
            now.done());
    if (now.total() > 0) {
      json.put("total", now.total());
    }
    if (!ended && now.secondsLeft() >= 0) {
      json.put("secondsLeft", now.secondsLeft());
    }
    if (ended) {
      try {
        Object report = job.report().join();
        json.putAll(Json.object("state", "finished", "report", report));
        if (report instanceof ImportReport imported && !imported.errors().isEmpty()) {
          json.putAll(
              Json.object(
                  "state",
                  "failed",
                  "detail",
                  imported.loaded()
                      ? "Some objects have errors, and the others were imported. The report lists"
                          + " them."
                      : "The input has errors, and nothing was changed. The report lists them."));
        }
      } catch (CompletionException e) {
        json.putAll(
            Json.object(
                "state",
                "failed",
                "detail",
                e.getCause() instanceof HomburgException refusal
                    ? refusal.getMessage()
                    : "The job failed. The server's log has the cause."));
      }
    }
    return json;
  }
}
