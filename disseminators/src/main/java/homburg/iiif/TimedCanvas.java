package homburg.iiif;

import homburg.disseminators.image.Size;
import homburg.objects.DigitalObject;
import homburg.syntax.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds a canvas on which recordings follow one another, with their captions. */
final class TimedCanvas {
  private final String id;
  private final boolean streamsFirst;
  private final List<Map<String, Object>> paintings = new ArrayList<>();
  private final List<Map<String, Object>> captions = new ArrayList<>();
  private final List<Map<String, Object>> renderings = new ArrayList<>();
  private BigDecimal end = BigDecimal.ZERO;
  private Size frame = new Size(0, 0);

  /** With {@code streamsFirst}, each body is a choice of the HLS stream and the file. */
  TimedCanvas(String id, boolean streamsFirst) {
    this.id = id;
    this.streamsFirst = streamsFirst;
  }

  /**
   * Appends a recording whose length is known, and returns the part of the canvas that it takes.
   */
  String add(Recording recording, boolean alone) {
    BigDecimal start = end;
    end = end.add(recording.seconds().orElseThrow());
    recording
        .size()
        .ifPresent(
            size ->
                frame =
                    new Size(
                        Math.max(frame.width(), size.width()),
                        Math.max(frame.height(), size.height())));
    String target = alone ? id : id + "#t=" + plain(start) + "," + plain(end);
    Map<String, Object> body =
        streamsFirst
            ? Json.object(
                "type", "Choice", "items", List.of(recording.streams().get(0), recording.body()))
            : recording.body();
    paintings.add(
        CanvasAnnotations.of(id + "/" + recording.file().pid().inUrl(), "painting", body, target));
    renderings.add(recording.body());
    renderings.addAll(recording.streams());
    int track = 0;
    for (Map<String, Object> inside : recording.captions()) {
      addCaptions(recording.master().pid().inUrl() + "/captions/" + ++track, inside, target);
    }
    return target;
  }

  /** Universal Viewer looks for captions only among the renderings, and then for the sound too. */
  void addCaptions(String name, Map<String, Object> body, String target) {
    captions.add(CanvasAnnotations.of(id + "/" + name, "supplementing", body, target));
    renderings.add(body);
  }

  /** Empty if no recording was added. */
  Optional<Map<String, Object>> json(DigitalObject named) {
    Map<String, Object> canvas =
        Json.object(
            "id", id, "type", "Canvas", "label", LanguageMaps.title(named), "duration", end);
    if (frame.pixels() > 0) {
      canvas.putAll(Json.object("width", frame.width(), "height", frame.height()));
    }
    canvas.put("items", CanvasAnnotations.page(id + "/page", paintings));
    if (!captions.isEmpty()) {
      canvas.put("annotations", CanvasAnnotations.page(id + "/captions", captions));
    }
    canvas.put("rendering", renderings);
    return paintings.isEmpty() ? Optional.empty() : Optional.of(canvas);
  }

  private static String plain(BigDecimal seconds) {
    return seconds.stripTrailingZeros().toPlainString();
  }
}
