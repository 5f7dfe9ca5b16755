package homburg.routes;

import homburg.access.Caller;
import homburg.access.Level;
import homburg.access.Role;
import homburg.core.HomburgException;
import homburg.http.Call;
import homburg.http.JobReplies;
import homburg.http.RequiresRole;
import homburg.jobs.Jobs;
import homburg.objects.Pid;
import homburg.repository.View;
import homburg.upkeep.Measuring;
import homburg.upkeep.Preparation;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;

/** Jobs that go through the FILEs of some objects. */
@Path("/")
@RequiresRole(Role.ARCHIVIST)
public final class UpkeepRoutes {
  private static final int MOST_PIDS = 100;

  private final Preparation preparation;
  private final Measuring measuring;
  private final Jobs jobs;

  UpkeepRoutes(Preparation preparation, Measuring measuring, Jobs jobs) {
    this.preparation = preparation;
    this.measuring = measuring;
    this.jobs = jobs;
  }

  @POST
  @Path("prepare")
  public Response prepare(@Context Call call) {
    call.allowOnly("pid");
    View view = call.view();
    List<Pid> pids = pids(call);
    if (pids.isEmpty()) {
      throw HomburgException.invalid("Name the objects to prepare, each by a parameter pid.");
    }
    return JobReplies.accepted(
        call, jobs, "prepare", progress -> preparation.run(view, pids, progress));
  }

  @POST
  @Path("measure")
  public Response measure(@Context Call call) {
    call.allowOnly("pid", "all");
    Caller caller = call.caller();
    List<Pid> pids = pids(call);
    if (pids.isEmpty() != call.flag("all")) {
      throw HomburgException.invalid("Name the objects to measure, or else ask for all.");
    }
    return JobReplies.accepted(
        call, jobs, "measure", progress -> measuring.run(caller, pids, progress));
  }

  private static List<Pid> pids(Call call) {
    List<String> given = call.parameters().getOrDefault("pid", List.of());
    if (given.size() > MOST_PIDS) {
      throw HomburgException.invalid(
          "A job takes at most " + MOST_PIDS + " pids. Name their collection instead.");
    }
    return given.stream()
        .map(pid -> call.view().require(new Pid(pid), Level.DISCOVER).pid())
        .toList();
  }
}
