package homburg.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import homburg.http.Call;
import homburg.http.Replies;
import homburg.http.RouteProvider;
import homburg.site.ApiPage;
import homburg.site.SiteTemplates;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;

/** The description of the API, for programs and for people. */
@Path("/")
public final class ReferenceRoutes {
  private final List<RouteProvider> plugIns;

  ReferenceRoutes(List<RouteProvider> plugIns) {
    this.plugIns = plugIns;
  }

  private ObjectNode description(Call call) {
    ObjectNode api = OpenApiDocument.of(plugIns);
    api.putArray("servers").addObject().put("url", call.url("").toString().replaceFirst("/$", ""));
    return api;
  }

  @GET
  @Path("openapi.json")
  public Response openApi(@Context Call call) {
    return Replies.json(call, OpenApiOperations.completed(description(call)));
  }

  @GET
  @Path("api")
  public Response reference(@Context Call call) {
    return SiteTemplates.page(call, "api").with("api", new ApiPage(description(call))).reply();
  }
}
