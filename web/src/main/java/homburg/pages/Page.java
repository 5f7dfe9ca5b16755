package homburg.pages;

import com.fasterxml.jackson.databind.JsonNode;
import gg.jte.output.StringOutput;
import homburg.annotations.Internal;
import homburg.http.Call;
import homburg.http.Negotiation;
import homburg.http.Replies;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/**
 * A template with its parameters, on its way to be the answer to one request. {@link
 * Templates#page} starts it. Its security policy lets it load scripts, styles and media only from
 * this server, and none inline. For one thread.
 */
public final class Page {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; media-src 'self'"
          + " blob:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors"
          + " 'none'";

  private final Call call;
  private final Templates templates;
  private final String template;
  private final Map<String, Object> parameters = new HashMap<>();

  Page(Call call, Templates templates, String template) {
    this.templates = templates;
    this.call = call;
    this.template = template;
    parameters.put("at", PageFrame.of(call));
  }

  /**
   * Sets the template's {@code
   *
   * @param} of this name, and returns this page.
   */
  public Page with(String name, Object value) {
    parameters.put(name, value);
    return this;
  }

  /**
   * Renders the page as the answer to a read. It has an ETag, and is a 304 if the caller has it
   * already.
   *
   * @throws homburg.core.HomburgException as PRECONDITION_FAILED if {@code If-Match} names another
   *     ETag
   */
  public Response reply() {
    return reply("");
  }

  /** Like {@link #reply()}, under an ETag that starts with a prefix. */
  @Internal
  public Response reply(String tagPrefix) {
    return withSecurityHeaders(Replies.taggedText(call, Negotiation.HTML, html(), tagPrefix));
  }

  /**
   * Renders the page as an answer with any status that no cache may keep, such as a form that was
   * refused.
   */
  public Response replyUncached(int status) {
    return withSecurityHeaders(
        Response.status(status)
            .entity(html().getBytes(StandardCharsets.UTF_8))
            .header("Content-Type", Negotiation.HTML + "; charset=UTF-8")
            .header("Cache-Control", "no-store"));
  }

  private String html() {
    StringOutput page = new StringOutput();
    templates.content(template, parameters).writeTo(page);
    return page.toString();
  }

  private static Response withSecurityHeaders(Response.ResponseBuilder page) {
    return page.header("Content-Security-Policy", POLICY)
        .header("Referrer-Policy", "same-origin")
        .build();
  }

  /** The page for a problem document. */
  @Internal
  public static Response error(Call call, JsonNode problem) {
    return Templates.SHARED
        .page(call, "error")
        .with("problem", problem)
        .replyUncached(problem.path("status").asInt());
  }
}
