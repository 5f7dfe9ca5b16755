package homburg.disseminators.image;

import homburg.ffmpeg.Excerpt;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.ToneMapping;
import homburg.ffmpeg.Track;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One frame of a video, in the shape that it has on a screen.
 *
 * @param millis where the frame is taken
 */
record PosterSource(Ffmpeg ffmpeg, Path file, Probe probe, Track video, int millis)
    implements PixelSource {
  private static final int LATEST_MILLIS = 30_000;

  /** A frame a tenth of the way in, since many films open in black, and else the first frame. */
  static List<PixelSource> choices(Ffmpeg ffmpeg, Path file) {
    Probe probe = ffmpeg.probe(file);
    Track video = probe.requireVideo();
    int millis = (int) Math.min(LATEST_MILLIS, probe.seconds().orElse(0) * 100);
    return List.of(
        new PosterSource(ffmpeg, file, probe, video, millis),
        new PosterSource(ffmpeg, file, probe, video, 0));
  }

  /** Pixels that are not square are made so by shrinking one side, so nothing is enlarged. */
  @Override
  public Size size() {
    double shape = video.pixelShape();
    return Size.rounded(video.width() * Math.min(1, shape), video.height() / Math.max(1, shape));
  }

  @Override
  public long memory(Size wanted) {
    return 0;
  }

  @Override
  public void decode(Size wanted, Sink sink) {
    Excerpt excerpt = Excerpt.ofVideo(ffmpeg, file, probe, millis, Integer.MAX_VALUE);
    String filters =
        excerpt.videoFilters(video, "25:eof_action=pass")
            + ",scale="
            + wanted.width()
            + ":"
            + wanted.height()
            + ":flags=bicubic+accurate_rnd+full_chroma_int,"
            + ToneMapping.filters(video)
            + "format=rgb24";
    ffmpeg.read(
        excerpt.input(),
        PamStream.arguments(List.of("-map", "0:" + video.index(), "-vf", filters), 1),
        output -> PamStream.read(output, Optional.empty(), Optional.empty(), sink));
  }
}
