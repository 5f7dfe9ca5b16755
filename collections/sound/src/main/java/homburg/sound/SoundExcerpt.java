package homburg.sound;

import homburg.disseminators.Arguments;
import homburg.disseminators.Input;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.Step;
import homburg.disseminators.builtin.SoundPresentation;
import homburg.disseminators.sound.Sounds;
import homburg.ffmpeg.Excerpt;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A stretch of sound as WAV, at its own sample rate, so that nothing of an ultrasonic band is lost.
 */
final class SoundExcerpt {
  static final Step STEP =
      new Step(
          "SOUND_EXCERPT",
          List.of(SoundPresentation.START, SoundPresentation.LENGTH),
          Sounds::reads,
          SoundExcerpt::plan);

  /** The spectrogram of that stretch. */
  static final Step SPECTROGRAM =
      new Step(
          "SOUND_EXCERPT_SPECTROGRAM",
          STEP.parameters(),
          Sounds::reads,
          (source, arguments) -> {
            Input sound =
                arguments.equals(Arguments.of(STEP, Map.of()))
                    ? source.content().orElseThrow()
                    : source.intermediate(STEP, arguments.values());
            return new Rendering(
                "image/png",
                (target, tools) ->
                    tools
                        .sounds()
                        .spectrogram(sound.path(), Integer.MAX_VALUE, Integer.MAX_VALUE, target));
          });

  private SoundExcerpt() {}

  private static Rendering plan(Source source, Arguments arguments) {
    Input file = source.content().orElseThrow();
    return new Rendering(
        "audio/wav",
        (target, tools) -> {
          Probe probe = tools.ffmpeg().probe(file.path());
          Track sound = probe.requireSound();
          Excerpt excerpt =
              Excerpt.ofSound(
                  tools.ffmpeg(),
                  file.path(),
                  probe,
                  arguments.number(SoundPresentation.START),
                  arguments.number(SoundPresentation.LENGTH));
          List<String> options = new ArrayList<>(excerpt.mainSound());
          String codec = sound.bitsPerSample() > 16 ? "pcm_s24le" : "pcm_s16le";
          options.addAll(
              List.of("-map_metadata", "-1", "-c:a", codec, "-rf64", "auto", "-f", "wav"));
          excerpt.write(options, target);
        });
  }
}
