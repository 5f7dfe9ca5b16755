package homburg.iiif;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disseminators.image.Size;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import homburg.repository.View;
import homburg.syntax.Json;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the canvases of one manifest, object by object. */
final class Canvases {
  private final View view;
  private final URI base;
  private final String manifest;
  private final ImageService images;
  private final Holdings holdings;
  private final boolean streamsFirst;
  private final List<Map<String, Object>> canvases = new ArrayList<>();
  private final List<HomburgException> failures = new ArrayList<>();

  Canvases(
      View view,
      URI base,
      String manifest,
      ImageService images,
      Holdings holdings,
      boolean streamsFirst) {
    this.streamsFirst = streamsFirst;
    this.view = view;
    this.base = base;
    this.manifest = manifest;
    this.images = images;
    this.holdings = holdings;
  }

  /**
   * A file that cannot be read is left out, and is on the list of failures. If all are, this throws
   * why.
   */
  List<Map<String, Object>> list() {
    if (canvases.isEmpty() && !failures.isEmpty()) {
      throw failures.get(0);
    }
    return canvases;
  }

  void add(ManifestFiles files, boolean canvasPerFile) {
    if (files.kind() == ManifestFiles.Kind.VIDEO || files.kind() == ManifestFiles.Kind.SOUND) {
      addRecordings(files, canvasPerFile);
      return;
    }
    for (ManifestFiles.Part part : files.parts()) {
      try {
        addPages(files.parts().size() == 1 ? files.object() : part.master(), part.master());
      } catch (HomburgException e) {
        if (e.reason() != Reason.UNPROCESSABLE) {
          throw e;
        }
        failures.add(e);
      }
    }
  }

  private void addPages(DigitalObject named, DigitalObject file) {
    boolean mayHavePages = ManifestFiles.mediaType(file).matches("image/tiff|application/pdf");
    List<Size> pages =
        ManifestFiles.statedSize(file)
            .filter(
                size -> !mayHavePages && file.description().values(Hb.PIXEL_ASPECT_RATIO).isEmpty())
            .map(List::of)
            .orElseGet(() -> images.pages(view, file));
    for (int page = 1; page <= pages.size(); page++) {
      ImageId image = new ImageId(file.pid(), page);
      Size size = pages.get(page - 1);
      Size largest = ImageRequest.parse("full/max/0/default.jpg", size).size();
      String id = manifest + "/canvas/" + named.pid().inUrl() + "/" + image.inUrl();
      String service = ImageService.url(base, image);
      Map<String, Object> body =
          Json.object(
              "id",
              service + "/full/max/0/default.jpg",
              "type",
              "Image",
              "format",
              "image/jpeg",
              "width",
              largest.width(),
              "height",
              largest.height(),
              "service",
              List.of(Json.object("id", service, "type", "ImageService3", "profile", "level2")));
      canvases.add(
          Json.object(
              "id",
              id,
              "type",
              "Canvas",
              "label",
              pages.size() == 1
                  ? LanguageMaps.title(named)
                  : LanguageMaps.plain(Integer.toString(page)),
              "width",
              size.width(),
              "height",
              size.height(),
              "items",
              CanvasAnnotations.page(
                  id + "/page",
                  List.of(CanvasAnnotations.of(id + "/image", "painting", body, id)))));
    }
  }

  private void addRecordings(ManifestFiles files, boolean canvasPerFile) {
    String id = manifest + "/canvas/" + files.object().pid().inUrl();
    if (!canvasPerFile || files.parts().size() == 1) {
      addTimed(id, files.object(), files, files.parts());
      return;
    }
    for (ManifestFiles.Part part : files.parts()) {
      addTimed(id + "/" + part.master().pid().inUrl(), part.master(), files, List.of(part));
    }
  }

  private void addTimed(
      String id, DigitalObject named, ManifestFiles files, List<ManifestFiles.Part> parts) {
    TimedCanvas canvas = new TimedCanvas(id, streamsFirst);
    Map<Pid, String> targets = new HashMap<>();
    for (ManifestFiles.Part part : parts) {
      Recording recording =
          Recording.of(part, files.kind() == ManifestFiles.Kind.VIDEO, view, holdings, base);
      if (recording.seconds().isPresent()) {
        targets.put(part.master().pid(), canvas.add(recording, parts.size() == 1));
      } else {
        failures.add(
            new HomburgException(
                Reason.UNPROCESSABLE,
                "The length of "
                    + recording.file().pid()
                    + " is not known. If it is held by URL, state its ac:mediaDuration."));
      }
    }
    for (DigitalObject file : files.captions()) {
      Map<String, Object> body =
          Captions.body(base + "iiif/captions/" + file.pid().inUrl(), LanguageMaps.title(file));
      file.description().text(Terms.LANGUAGE).ifPresent(language -> body.put("language", language));
      // Captions that belong to no part start with the first.
      Optional<ManifestFiles.Part> owner = files.partOf(file);
      if (parts.contains(owner.orElse(files.parts().get(0)))) {
        canvas.addCaptions(
            file.pid().inUrl(),
            body,
            owner.map(part -> targets.get(part.master().pid())).orElse(id));
      }
    }
    canvas.json(named).ifPresent(canvases::add);
  }
}
