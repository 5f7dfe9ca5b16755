package homburg.routes;

import homburg.Homburg;
import homburg.access.Level;
import homburg.access.Role;
import homburg.changes.Edit;
import homburg.changes.Receipt;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Violation;
import homburg.disseminators.Parameter;
import homburg.http.Call;
import homburg.http.Conditions;
import homburg.objects.DigitalObject;
import homburg.objects.ObjectGraph;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.pages.Pages;
import homburg.repository.View;
import homburg.syntax.Json;
import homburg.syntax.Patch;
import homburg.syntax.RdfFormat;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** An object's description, and what can be asked about it. */
@Path("objects/{pid}")
public final class ObjectRoutes {
  private static final Map<String, String> FORMATS = formats();

  private final Homburg homburg;

  ObjectRoutes(Homburg homburg) {
    this.homburg = homburg;
  }

  /** Media types by the short names that {@code ?format=} takes. */
  private static Map<String, String> formats() {
    Map<String, String> formats = new LinkedHashMap<>();
    Arrays.stream(RdfFormat.values())
        .forEach(format -> formats.put(format.extension(), format.mediaType()));
    formats.put("json", Json.MEDIA_TYPE);
    formats.put("html", "text/html");
    return formats;
  }

  /** The object in the path, at {@code ?version=} if that is given. */
  static DigitalObject requested(Call call, Level level) {
    return call.number("version", 1)
        .map(version -> call.view().require(call.pid(), version, level))
        .orElseGet(() -> call.view().require(call.pid(), level));
  }

  @GET
  public Response read(@Context Call call) {
    DigitalObject object = requested(call, Level.DISCOVER);
    String type =
        call.parameter("format")
            .map(
                name ->
                    FORMATS.get(
                        new Parameter.Choice("format", "", List.copyOf(FORMATS.keySet()))
                            .check(name)))
            .orElseGet(() -> call.negotiate(List.copyOf(FORMATS.values())));
    Optional<RdfFormat> rdf = RdfFormat.of(type);
    if (rdf.isPresent()) {
      return call.reply(type, rdf.get().write(ObjectGraph.of(object)), Conditions.prefix(object))
          .build();
    }
    return type.equals(Json.MEDIA_TYPE)
        ? call.reply(
                type,
                Json.bytes(
                    ObjectJson.whole(object, homburg.presentations().offered(call.view(), object))),
                Conditions.prefix(object))
            .build()
        : Pages.object(call, object, homburg.presentations());
  }

  @PUT
  public Response describe(@Context Call call) {
    Pid pid = call.pid();
    List<Triple> graph = new ArrayList<>(call.body().rdf(pid));
    call.parameter("state")
        .ifPresent(
            state -> {
              graph.removeIf(triple -> triple.getPredicate().equals(Hb.STATE));
              graph.add(Triple.create(pid.node(), Hb.STATE, Values.text(state)));
            });
    Receipt receipt =
        call.commit(
            "Put the description",
            List.of(call.conditions().onObject(pid), new Edit.Describe(pid, graph)),
            "state");
    return Written.quietly(
        call,
        receipt,
        receipt.of(pid).filter(update -> update.before() == null).isPresent(),
        "objects/" + pid.inUrl());
  }

  @PATCH
  public Response amend(@Context Call call) {
    Pid pid = call.pid();
    String type = call.body().type().essence();
    if (!type.equals("application/sparql-update")) {
      throw new HomburgException(
          Reason.UNSUPPORTED_TYPE,
          "PATCH takes a SPARQL Update with the Content-Type application/sparql-update, not '"
              + type
              + "'.");
    }
    Patch patch = new Patch(call.body().text("The update"), pid, homburg.limits());
    return Written.quietly(
        call,
        call.commit(
            "Patch the description",
            List.of(call.conditions().onObject(pid), new Edit.Amend(pid, patch))));
  }

  @DELETE
  public Response delete(@Context Call call) {
    Pid pid = call.pid();
    return Written.quietly(
        call,
        call.commit(
            "Delete",
            List.of(call.conditions().onObject(pid), new Edit.SetState(pid, State.DELETED))));
  }

  @GET
  @Path("versions")
  public Response versions(@Context Call call) {
    return call.page(
        "versions",
        call.view().versions(call.pid()),
        version ->
            Stream.of(
                version.user().isEmpty()
                    ? Json.object("version", version.number(), "created", version.created())
                    : Json.object(
                        "version",
                        version.number(),
                        "created",
                        version.created(),
                        "user",
                        version.user(),
                        "message",
                        version.message())));
  }

  @GET
  @Path("members")
  public Response members(@Context Call call) {
    View view = call.view();
    Node parent = view.require(call.pid(), Level.DISCOVER).pid().node();
    return call.page(
        "members",
        view.referrers(Hb.IS_PART_OF, parent),
        pid -> view.find(pid).map(ObjectJson::summary).stream());
  }

  /** For staff, because a violation can tell of objects that others may not discover. */
  @GET
  @Path("validation")
  public Response validation(@Context Call call) {
    DigitalObject object = call.view().require(call.pid(), Level.DISCOVER);
    call.caller().require(Role.ARCHIVIST);
    List<Violation> found =
        homburg.rules().validation(homburg.repository().holdings()).check(object);
    return call.json(
        Json.object(
            "pid",
            object.pid(),
            "valid",
            found.stream().noneMatch(homburg.rules()::refuses),
            "violations",
            found.stream().filter(violation -> !violation.warning()).toList(),
            "warnings",
            found.stream().filter(Violation::warning).toList()));
  }
}
