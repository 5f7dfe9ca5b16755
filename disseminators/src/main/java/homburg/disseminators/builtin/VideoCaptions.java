package homburg.disseminators.builtin;

import homburg.annotations.Internal;
import homburg.disseminators.Input;
import homburg.disseminators.Parameter;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.Step;
import homburg.disseminators.sound.Sounds;
import homburg.disseminators.text.Texts;
import homburg.ffmpeg.InnerCaptions;
import homburg.objects.DigitalObject;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The captions inside a video. Each track is taken out once, for players and for the text. */
@Internal
public final class VideoCaptions {
  private static final Parameter.Count TRACK = new Parameter.Count("track", "From 1", 1, 1);

  /** Gives one track as WebVTT. */
  public static final Step STEP =
      new Step(
          "VIDEO_CAPTIONS",
          List.of(TRACK),
          Sounds::reads,
          (source, arguments) -> {
            Input file = source.content().orElseThrow();
            return new Rendering(
                "text/vtt; charset=UTF-8",
                (target, tools) ->
                    InnerCaptions.writeWebVtt(
                        tools.ffmpeg(), file.path(), arguments.number(TRACK), target));
          });

  /** Each track is a pass over the file, so the text has no more than these. */
  private static final int MOST_IN_TEXT = 50;

  private VideoCaptions() {}

  /** The arguments of {@link #STEP} for a track. */
  public static Map<String, String> arguments(int track) {
    return Map.of(TRACK.name(), Integer.toString(track));
  }

  /** How many tracks were found when a FILE was measured. */
  static int count(DigitalObject file) {
    return Values.number(file.description().values(Hb.CAPTION_TRACKS))
        .map(BigDecimal::intValue)
        .orElse(0);
  }

  /** Plans what is said in all tracks. */
  static Rendering.Renderer text(Source source) {
    List<Input> tracks =
        IntStream.rangeClosed(1, Math.min(MOST_IN_TEXT, count(source.object())))
            .mapToObj(track -> source.intermediate(STEP, arguments(track)))
            .toList();
    return (target, tools) -> Texts.ofCaptions(tracks.stream().map(Input::path).toList(), target);
  }
}
