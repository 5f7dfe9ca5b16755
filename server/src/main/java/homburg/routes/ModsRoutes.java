package homburg.routes;

import homburg.access.Role;
import homburg.core.Limits;
import homburg.http.Call;
import homburg.http.JobReplies;
import homburg.http.Replies;
import homburg.http.RequiresRole;
import homburg.jobs.Jobs;
import homburg.migration.ModsUpdate;
import homburg.mods.ModsRules;
import homburg.repository.Repository;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;

/** The rules by which MODS records give statements, and applying them to what is stored. */
@Path("/mods")
@RequiresRole(Role.ARCHIVIST)
public final class ModsRoutes {
  private final Repository repository;
  private final Limits limits;
  private final Jobs jobs;

  ModsRoutes(Repository repository, Limits limits, Jobs jobs) {
    this.repository = repository;
    this.limits = limits;
    this.jobs = jobs;
  }

  @GET
  @Path("rules")
  public Response rules(@Context Call call) {
    call.allowOnly();
    return Replies.text(call, "text/turtle", ModsRules.of(call.view()).text());
  }

  @PUT
  @Path("rules")
  public Response putRules(@Context Call call) {
    call.allowOnly();
    ModsRules.install(repository, call.caller(), call.body().text("The Turtle"));
    return Response.noContent().build();
  }

  @POST
  @Path("update")
  public Response update(@Context Call call) {
    call.allowOnly();
    return JobReplies.accepted(
        call, jobs, "mods-update", new ModsUpdate(repository, call.caller(), limits)::run);
  }
}
