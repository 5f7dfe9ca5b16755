package homburg.routes;

import homburg.access.Level;
import homburg.disseminators.Parameter;
import homburg.disseminators.builtin.HlsRenderings;
import homburg.http.Call;
import homburg.http.Download;
import homburg.http.Replies;
import homburg.iiif.Captions;
import homburg.iiif.ImageId;
import homburg.iiif.ImageService;
import homburg.iiif.Manifests;
import homburg.presentations.Presentation;
import homburg.presentations.Presentations;
import homburg.syntax.Json;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The IIIF Image and Presentation APIs. */
@Path("iiif")
public final class IiifRoutes {
  private static final String IMAGE = "image/{pid}";

  private final ImageService images;
  private final Manifests manifests;
  private final Presentations presentations;

  IiifRoutes(ImageService images, Manifests manifests, Presentations presentations) {
    this.images = images;
    this.manifests = manifests;
    this.presentations = presentations;
  }

  private static ImageId image(Call call) {
    String[] parts = call.path("pid").split(",", 2);
    Parameter.Count page = new Parameter.Count("The page after the comma", "", 1, 1);
    return new ImageId(
        call.pid(segment -> segment.split(",", 2)[0]),
        parts.length == 1 ? 1 : Integer.parseInt(page.check(parts[1])));
  }

  @GET
  @Path(IMAGE)
  public Response service(@Context Call call) {
    call.view().require(image(call).pid(), Level.PRESENT);
    return Response.seeOther(URI.create(ImageService.url(call.url(""), image(call)) + "/info.json"))
        .build();
  }

  @GET
  @Path(IMAGE + "/info.json")
  public Response info(@Context Call call) {
    return linkedData(
        call, ImageService.CONTEXT, images.info(call.view(), image(call), call.url("")));
  }

  @GET
  @Path(IMAGE + "/{region}/{size}/{rotation}/{name}")
  public Response cut(@Context Call call) {
    List<String> path = Stream.of("region", "size", "rotation", "name").map(call::path).toList();
    Presentation image = images.image(call.view(), image(call), path);
    return Download.of(call, image)
        .header("Link", images.links(call.view(), image(call), path, call.url("")))
        .build();
  }

  @GET
  @Path("manifest/{pid}")
  public Response manifest(@Context Call call) {
    boolean streamsFirst =
        call.parameter("format").filter(HlsRenderings.FORMAT::equals).isPresent();
    return linkedData(
        call,
        Manifests.CONTEXT,
        manifests.manifest(call.view(), call.pid(), call.url(""), streamsFirst));
  }

  @GET
  @Path("collection/{pid}")
  public Response collection(@Context Call call) {
    return linkedData(
        call,
        Manifests.CONTEXT,
        manifests.collection(call.view(), call.pid(), call.number("page", 1), call.url("")));
  }

  @GET
  @Path("captions/{pid}")
  public Response captions(@Context Call call) {
    Presentation captions =
        call.number("track", 1)
            .map(track -> Captions.inside(presentations, call.view(), call.pid(), track))
            .orElseGet(() -> Captions.of(presentations, call.view(), call.pid()));
    return Download.of(call, captions).build();
  }

  /** JSON-LD, unless the caller asks for plain JSON. */
  private static Response linkedData(Call call, String context, Map<String, Object> document) {
    boolean plain =
        call.header("Accept")
            .filter(accept -> accept.contains(Json.MEDIA_TYPE) && !accept.contains("ld+json"))
            .isPresent();
    return Replies.taggedBytes(
            call,
            plain ? Json.MEDIA_TYPE : "application/ld+json;profile=\"" + context + "\"",
            Json.bytes(document),
            plain ? "" : "ld-")
        .build();
  }
}
