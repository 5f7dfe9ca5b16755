package homburg.ffmpeg;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The captions inside a video that are text: its subtitle tracks, and then its closed captions. */
@Internal
public final class InnerCaptions {
  private static final Pattern TEXT =
      Pattern.compile("mov_text|subrip|srt|ass|ssa|webvtt|text|eia_608");

  private InnerCaptions() {}

  /** Whether a subtitle track is text, and not pictures of text. */
  public static boolean isText(Track subtitles) {
    return TEXT.matcher(subtitles.codec()).matches();
  }

  /** Lists them. Closed captions are given as the video track that carries them. */
  public static List<Track> of(Ffmpeg ffmpeg, Path file) {
    Probe probe = ffmpeg.probe(file);
    return Stream.concat(
            probe.subtitles().stream().filter(InnerCaptions::isText),
            probe.video().filter(video -> ffmpeg.hasClosedCaptions(file, video)).stream())
        .toList();
  }

  /**
   * Writes one as WebVTT. Closed captions are found only by decoding the whole video.
   *
   * @param number from 1
   * @throws HomburgException as INVALID if there is no such track
   */
  public static void writeWebVtt(Ffmpeg ffmpeg, Path file, int number, Path target) {
    List<Track> tracks = of(ffmpeg, file);
    if (number > tracks.size()) {
      throw HomburgException.invalid(
          "There is no caption track " + number + ". The file has " + tracks.size() + ".");
    }
    Track track = tracks.get(number - 1);
    if (isText(track)) {
      ffmpeg.write(Input.of(file), List.of("-map", "0:" + track.index(), "-f", "webvtt"), target);
    } else {
      ffmpeg.writeClosedCaptions(file, target);
    }
  }
}
