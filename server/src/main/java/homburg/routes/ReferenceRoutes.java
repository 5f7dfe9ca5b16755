package homburg.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import homburg.http.Call;
import homburg.ontologies.Ontologies;
import homburg.pages.ApiPage;
import homburg.pages.Page;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.apache.commons.io.function.Uncheck;

/** The description of the API, for programs and for people. */
@Path("/")
public final class ReferenceRoutes {
  ReferenceRoutes() {}

  private static JsonNode description(Call call) {
    ObjectNode api =
        (ObjectNode)
            Uncheck.get(
                () ->
                    new YAMLMapper()
                        .readTree(Ontologies.text(ReferenceRoutes.class, "openapi.yaml")));
    api.putArray("servers").addObject().put("url", call.url("").toString().replaceFirst("/$", ""));
    return api;
  }

  @GET
  @Path("openapi.json")
  public Response openApi(@Context Call call) {
    return call.json(description(call));
  }

  @GET
  @Path("api")
  public Response reference(@Context Call call) {
    return new Page(call, "api").with("api", new ApiPage(description(call))).reply();
  }
}
