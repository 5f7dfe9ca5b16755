package homburg.routes;

import homburg.Homburg;
import homburg.access.Caller;
import homburg.access.Role;
import homburg.http.Call;
import homburg.http.Needs;
import homburg.iiif.ImageService;
import homburg.presentations.Failures;
import homburg.presentations.Presentations;
import homburg.repository.Maintenance;
import homburg.repository.View;
import homburg.syntax.Json;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Work that goes through many objects, and so runs as a job. */
@Path("/")
@Needs(Role.ARCHIVIST)
public final class JobRoutes {
  private final Maintenance maintenance;
  private final Presentations presentations;
  private final Jobs jobs = new Jobs();

  JobRoutes(Homburg homburg) {
    this.maintenance = homburg.repository().maintenance();
    this.presentations = homburg.presentations();
  }

  @POST
  @Path("verify")
  @Needs(Role.ADMIN)
  public Response verify(@Context Call call) {
    Caller caller = call.caller();
    return accepted(call, jobs.start("verify", progress -> maintenance.verify(caller, progress)));
  }

  @POST
  @Path("reindex")
  @Needs(Role.ADMIN)
  public Response reindex(@Context Call call) {
    Caller caller = call.caller();
    return accepted(
        call,
        jobs.start(
            "reindex",
            progress -> {
              presentations.clear();
              return maintenance.reindex(caller, progress);
            }));
  }

  @GET
  @Path("failures")
  public Response failures(@Context Call call) {
    return call.page("failures", presentations.failures(), Stream::of);
  }

  /** Retries all failed presentations, or those of {@code ?pid=}. */
  @POST
  @Path("failures/retry")
  public Response retry(@Context Call call) {
    call.allowOnly("pid");
    View view = call.view();
    Optional<String> pid = call.parameter("pid");
    return accepted(
        call,
        jobs.start(
            "retry",
            progress -> {
              List<Failures.Failure> chosen =
                  presentations.failures().stream()
                      .filter(failure -> pid.map(failure.pid()::equals).orElse(true))
                      .toList();
              int mended = 0;
              for (int i = 0; i < chosen.size(); i++) {
                mended += presentations.retry(view, chosen.get(i), ImageService.steps()) ? 1 : 0;
                progress.accept(i + 1L);
              }
              return Json.object("retried", chosen.size(), "stillFailing", chosen.size() - mended);
            }));
  }

  private Response accepted(Call call, String id) {
    return Written.json(202, jobs.json(id)).location(call.url("jobs/" + id)).build();
  }

  @GET
  @Path("jobs/{id}")
  public Response job(@Context Call call) {
    return call.json(jobs.json(call.path("id")));
  }
}
