package homburg.disseminators.builtin;

import homburg.annotations.Internal;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Parameter;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.sound.Sounds;
import homburg.ffmpeg.SoundMix;
import homburg.objects.Description;
import homburg.ontologies.Terms;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * An MP3 clip or an HLS stream of a recording, or of a video's sound.
 *
 * <p>It has no state, so one instance may serve many threads.
 */
public final class SoundPresentation implements Disseminator {
  public static final Parameter.Count START =
      Parameter.Count.start("Where the clip starts, in milliseconds from 0");
  public static final Parameter.Count LENGTH =
      Parameter.Count.bound("maxMilliSecs", "Greatest length in milliseconds");

  static final Parameter.Count TRACK =
      new Parameter.Count(
          "track",
          "Sound track from 1; 0 is the main one, with mono tracks mixed",
          0,
          SoundMix.USUAL);
  private static final Parameter.Choice FORMAT =
      new Parameter.Choice(
          "format", "hls is a stream that starts at once", List.of("mp3", HlsRenderings.FORMAT));

  /** For {@link java.util.ServiceLoader}. */
  @Internal
  public SoundPresentation() {}

  @Internal
  @Override
  public String name() {
    return "SOUND_PRESENTATION";
  }

  @Internal
  @Override
  public String description() {
    return "An MP3 clip, or an HLS stream.";
  }

  @Internal
  @Override
  public List<Parameter> parameters() {
    return List.of(START, LENGTH, FORMAT, TRACK, HlsRenderings.SEGMENT);
  }

  @Internal
  @Override
  public boolean accepts(Source source) {
    return source.content().map(Input::mediaType).filter(Sounds::reads).isPresent()
        && !isSilentFilm(source.object().description());
  }

  private static boolean isSilentFilm(Description file) {
    return !file.values(Terms.WIDTH).isEmpty() && file.values(Terms.CHANNELS).isEmpty();
  }

  @Internal
  @Override
  public Rendering plan(Source source, Arguments arguments) {
    return HlsRenderings.plan(source, arguments, false).orElseGet(() -> mp3(source, arguments));
  }

  private static Rendering mp3(Source source, Arguments arguments) {
    int start = arguments.number(START);
    Supplier<Path> file = SeekableCopy.of(source, start);
    return new Rendering(
        "audio/mpeg",
        (target, tools) ->
            tools
                .sounds()
                .mp3(file.get(), start, arguments.number(LENGTH), arguments.number(TRACK), target));
  }
}
