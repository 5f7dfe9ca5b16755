package homburg.routes;

import homburg.access.Role;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.http.Body;
import homburg.http.Call;
import homburg.http.Needs;
import homburg.index.QueryResult;
import homburg.index.SparqlQuery;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.eclipse.jetty.util.UrlEncoded;

/** The SPARQL 1.1 Protocol, for queries only. */
@Path("sparql")
@Needs(Role.PUBLIC)
public final class SparqlRoutes {
  SparqlRoutes() {}

  @GET
  public Response get(@Context Call call) {
    return answer(call, call.parameters());
  }

  @POST
  public Response post(@Context Call call) {
    Body body = call.body();
    Map<String, List<String>> parameters = new HashMap<>();
    call.parameters().forEach((name, values) -> parameters.put(name, new ArrayList<>(values)));
    BiConsumer<String, String> add =
        (name, value) -> parameters.computeIfAbsent(name, n -> new ArrayList<>()).add(value);
    switch (body.type().essence()) {
      case "application/sparql-query" -> add.accept("query", body.text("The query"));
      case "application/sparql-update" -> throw readOnly();
      case Body.FORM -> {
        try {
          UrlEncoded.decodeTo(body.text("The form"), add, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
          throw HomburgException.invalid(
              "The form is not percent-encoded UTF-8. With curl, use --data-urlencode query=….");
        }
      }
      default ->
          throw new HomburgException(
              Reason.UNSUPPORTED_TYPE,
              "A query is posted as application/sparql-query, or as a form with the field"
                  + " 'query'.");
    }
    return answer(call, parameters);
  }

  private static Response answer(Call call, Map<String, List<String>> parameters) {
    if (parameters.containsKey("update")) {
      throw readOnly();
    }
    List<String> queries = parameters.getOrDefault("query", List.of());
    if (queries.size() != 1) {
      throw HomburgException.invalid("Give exactly one parameter 'query', such as query=ASK{}.");
    }
    QueryResult result =
        call.view()
            .query(
                new SparqlQuery(
                    queries.get(0),
                    parameters.getOrDefault("default-graph-uri", List.of()),
                    parameters.getOrDefault("named-graph-uri", List.of())));
    String type = call.negotiate(ResultFormats.of(result));
    return call.reply(
            type.startsWith("text/") ? type + "; charset=UTF-8" : type,
            ResultFormats.write(result, type),
            "")
        .build();
  }

  private static HomburgException readOnly() {
    return HomburgException.invalid(
        "SPARQL here is read-only. Change an object with PATCH /objects/{pid}.");
  }
}
