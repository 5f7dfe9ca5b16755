package homburg.routes;

import homburg.access.Role;
import homburg.changes.Edit;
import homburg.changes.Receipt;
import homburg.deposit.Depositor;
import homburg.http.Call;
import homburg.http.Committer;
import homburg.http.Replies;
import homburg.http.RequiresRole;
import homburg.objects.Pid;
import homburg.objects.State;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Publishing, withdrawing, normalising, restoring and purging an object. */
@Path("objects/{pid}")
public final class LifecycleRoutes {
  private final Depositor depositor;
  private final Committer committer;

  LifecycleRoutes(Depositor depositor, Committer committer) {
    this.depositor = depositor;
    this.committer = committer;
  }

  @PUT
  @Path("state")
  public Response setState(@Context Call call) {
    State state = State.parse(call.body().text("The state"));
    return WriteReplies.brief(
        call,
        commit(call, "Make it " + state.label(), List.of(new Edit.SetState(call.pid(), state))));
  }

  @PUT
  @Path("rights")
  public Response setRights(@Context Call call) {
    Pid rights = Pid.abbreviated(call.body().text("The pid of the rights"), "rights:");
    return WriteReplies.brief(
        call,
        commit(
            call,
            "Apply " + rights,
            List.of(new Edit.ApplyRights(call.pid(), rights, call.flag("below"))),
            "below"));
  }

  /** Undoes a deletion, and with {@code ?version=} makes that version the newest. */
  @POST
  @Path("restore")
  public Response restore(@Context Call call) {
    List<Edit> edits = new ArrayList<>(List.of(new Edit.Undelete(call.pid())));
    Optional<Integer> version = call.number("version", 1);
    version.ifPresent(number -> edits.add(new Edit.Revert(call.pid(), number)));
    return WriteReplies.brief(
        call,
        commit(
            call,
            "Restore" + version.map(number -> " version " + number).orElse(""),
            edits,
            "version"));
  }

  @POST
  @Path("normalize")
  public Response normalize(@Context Call call) {
    call.allowOnly("as", "again");
    Optional<Pid> fileType = call.parameter("as").map(name -> Pid.abbreviated(name, "filetype:"));
    return Replies.written(
            200,
            ObjectJson.deposited(
                depositor.normalize(call.caller(), call.pid(), fileType, call.flag("again"))))
        .build();
  }

  @POST
  @Path("purge")
  @RequiresRole(Role.ADMIN)
  public Response purge(@Context Call call) {
    return WriteReplies.listing(call, commit(call, "Purge", List.of(new Edit.Purge(call.pid()))));
  }

  private Receipt commit(Call call, String why, List<Edit> edits, String... parameters) {
    return committer.commit(
        call,
        why,
        Stream.concat(Stream.of(call.conditions().onObject(call.pid())), edits.stream()).toList(),
        parameters);
  }
}
