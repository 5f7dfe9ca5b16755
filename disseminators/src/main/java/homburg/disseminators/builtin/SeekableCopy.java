package homburg.disseminators.builtin;

import homburg.disseminators.Input;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.Step;
import homburg.ffmpeg.Excerpt;
import homburg.objects.Datastream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A recording in a form in which a late start is reached by seeking. An MP3 of variable bit rate, a
 * bare video stream and an MPEG stream whose timestamps jump have no index, so their packets are
 * copied once into a container that has one.
 */
final class SeekableCopy {
  /** Reading this far costs less than the copy. */
  private static final int NEAR_MILLIS = 30_000;

  private static final String NOT_NEEDED = "-";

  private static final Step COPY =
      new Step(
          "SEEKABLE_COPY",
          List.of(),
          Set.of(
                  "audio/mpeg",
                  "video/mpeg",
                  "video/mp2t",
                  "video/h264",
                  "video/h265",
                  "video/mp4v-es")
              ::contains,
          (source, arguments) -> {
            Input file = source.content().orElseThrow();
            return new Rendering(
                Datastream.UNKNOWN_TYPE,
                (target, tools) -> {
                  if (!Excerpt.copyWithIndex(tools.ffmpeg(), file.path(), target)) {
                    Files.writeString(target, NOT_NEEDED);
                  }
                });
          });

  private SeekableCopy() {}

  /** The file from which a renderer cuts a clip. */
  static Supplier<Path> of(Source source, int startMillis) {
    Input file = source.content().orElseThrow();
    if (startMillis < NEAR_MILLIS || !COPY.accepts(source)) {
      return file::path;
    }
    Input copy = source.intermediate(COPY, Map.of());
    return () -> copy.path().toFile().length() > NOT_NEEDED.length() ? copy.path() : file.path();
  }

  /**
   * The file from which all segments of a stream are cut. An MP3 is read up to each segment, which
   * is quicker than copying it before the first.
   */
  static Supplier<Path> forSegments(Source source) {
    boolean isMp3 = source.content().orElseThrow().mediaType().equals("audio/mpeg");
    return of(source, isMp3 ? 0 : NEAR_MILLIS);
  }
}
