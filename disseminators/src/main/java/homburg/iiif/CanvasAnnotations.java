package homburg.iiif;

import homburg.syntax.Json;
import java.util.List;
import java.util.Map;

/** The annotations and annotation pages of a canvas, as JSON. */
final class CanvasAnnotations {
  private CanvasAnnotations() {}

  static List<Map<String, Object>> page(String id, List<Map<String, Object>> annotations) {
    return List.of(Json.object("id", id, "type", "AnnotationPage", "items", annotations));
  }

  static Map<String, Object> of(
      String id, String motivation, Map<String, Object> body, String target) {
    return Json.object(
        "id", id, "type", "Annotation", "motivation", motivation, "body", body, "target", target);
  }
}
