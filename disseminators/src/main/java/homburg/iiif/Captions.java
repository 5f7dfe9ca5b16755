package homburg.iiif;

import homburg.disseminators.Input;
import homburg.disseminators.Rendering;
import homburg.disseminators.Step;
import homburg.objects.Pid;
import homburg.presentations.Presentation;
import homburg.presentations.Presentations;
import homburg.repository.View;
import java.util.List;
import java.util.Map;

/**
 * WebVTT as players need it, in UTF-8, for callers who may be presented with it but not download
 * it.
 */
public final class Captions {
  static final String MEDIA_TYPE = "text/vtt";

  static final Step STEP =
      new Step(
          "IIIF_CAPTIONS",
          List.of(),
          MEDIA_TYPE::equals,
          (source, arguments) -> {
            Input file = source.content().orElseThrow();
            return new Rendering(
                MEDIA_TYPE + "; charset=UTF-8",
                (target, tools) -> tools.texts().extract(file.path(), "text/plain", target));
          });

  private Captions() {}

  public static Presentation of(Presentations presentations, View view, Pid file) {
    return presentations.plan(view, file, STEP, Map.of());
  }
}
