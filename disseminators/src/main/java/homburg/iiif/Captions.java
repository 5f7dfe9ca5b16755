package homburg.iiif;

import homburg.annotations.Internal;
import homburg.disseminators.Input;
import homburg.disseminators.Rendering;
import homburg.disseminators.Step;
import homburg.disseminators.builtin.VideoCaptions;
import homburg.identification.MediaTypes;
import homburg.objects.Pid;
import homburg.presentations.Presentation;
import homburg.presentations.Presentations;
import homburg.repository.View;
import homburg.syntax.Json;
import java.util.List;
import java.util.Map;

/**
 * Captions as players need them, in WebVTT and UTF-8, for callers who may be presented with them
 * but not download them.
 */
public final class Captions {
  static final String MEDIA_TYPE = "text/vtt";

  static final Step STEP =
      new Step(
          "IIIF_CAPTIONS",
          List.of(),
          Captions::reads,
          (source, arguments) -> {
            Input file = source.content().orElseThrow();
            return new Rendering(
                MEDIA_TYPE + "; charset=UTF-8",
                (target, tools) ->
                    tools.texts().writeWebVtt(file.path(), file.mediaType(), target));
          });

  private Captions() {}

  /** Describes captions for a manifest. */
  static Map<String, Object> body(String id, Object label) {
    return Json.object("id", id, "type", "Text", "format", MEDIA_TYPE, "label", label);
  }

  static boolean reads(String mediaType) {
    return mediaType.equals(MEDIA_TYPE) || mediaType.equals(MediaTypes.SUBRIP);
  }

  public static Presentation of(Presentations presentations, View view, Pid file) {
    return presentations.plan(view, file, STEP, Map.of());
  }

  /** Plans one of the caption tracks inside a video, by its number from 1. */
  @Internal
  public static Presentation inside(Presentations presentations, View view, Pid video, int track) {
    return presentations.plan(view, video, VideoCaptions.STEP, VideoCaptions.arguments(track));
  }
}
