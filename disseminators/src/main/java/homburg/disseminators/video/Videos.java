package homburg.disseminators.video;

import static homburg.ffmpeg.Ffmpeg.words;

import homburg.annotations.Internal;
import homburg.ffmpeg.Excerpt;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.FrameRate;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.SoundMix;
import homburg.ffmpeg.Track;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes clips of videos. It is safe for use by many threads.
 *
 * <p>A {@code maxMillis} of {@link Integer#MAX_VALUE} means all the rest. Making a clip throws a
 * {@link homburg.core.HomburgException} as INVALID if the start is not before the end, and as
 * UNPROCESSABLE if the file has no picture or cannot be decoded.
 */
public final class Videos {
  private static final double H264_BITS_PER_PIXEL = 0.15;
  private static final String SOUND = "aresample=48000:async=1,aformat=channel_layouts=mono|stereo";
  private static final List<String> MPEG2 =
      words("-c:v mpeg2video -q:v 3 -g 15 -c:a mp2 -b:a 224k -f vob");

  private final Ffmpeg ffmpeg;

  public Videos(Ffmpeg ffmpeg) {
    this.ffmpeg = ffmpeg;
  }

  /** Whether a file of this type is a video. */
  public static boolean reads(String mediaType) {
    return mediaType.startsWith("video/") || mediaType.equals("application/mxf");
  }

  /** Writes an MPEG-2 program stream, with MPEG audio if the video has sound. */
  public void mpeg2(Path file, int startMillis, int maxMillis, Path target) {
    mpeg2(file, startMillis, maxMillis, SoundMix.USUAL, target);
  }

  /** Writes an MPEG-2 program stream with one sound track, as {@link SoundMix#of} chooses it. */
  @Internal
  public void mpeg2(Path file, int startMillis, int maxMillis, int track, Path target) {
    Probe probe = ffmpeg.probe(file);
    Excerpt excerpt = excerpt(file, probe, startMillis, maxMillis);
    List<String> arguments = picture(excerpt, probe, FrameSize.forMpeg2(probe.requireVideo()));
    arguments.addAll(sound(excerpt, probe, track));
    arguments.addAll(MPEG2);
    excerpt.write(arguments, target);
  }

  /** Writes a whole video as an MPEG-2 program stream with each of its sound tracks. */
  @Internal
  public void mpeg2WithAllTracks(Path file, Path target) {
    Probe probe = ffmpeg.probe(file);
    Excerpt excerpt = excerpt(file, probe, 0, Integer.MAX_VALUE);
    List<String> arguments = picture(excerpt, probe, FrameSize.forMpeg2(probe.requireVideo()));
    // A program stream cannot mark its main track, so that comes first.
    List<Track> sounds =
        Stream.concat(probe.sound().stream(), probe.sounds().stream()).distinct().toList();
    List<Track> together =
        SoundMix.ofVideo(probe, SoundMix.USUAL).map(SoundMix::tracks).orElse(List.of());
    for (int i = 0; i < sounds.size(); i++) {
      Track sound = sounds.get(i);
      // It has no languages either. A mono alternative becomes stereo, so that it is never mixed
      // in.
      arguments.addAll(together.contains(sound) ? List.of() : List.of("-ac:a:" + i, "2"));
      arguments.addAll(
          List.of(
              "-map",
              "0:" + sound.index(),
              "-filter:a:" + i,
              excerpt.cut() + SoundMix.downmix(sound) + "," + SOUND));
    }
    arguments.addAll(MPEG2);
    excerpt.write(arguments, target);
  }

  /** Writes H.264 and AAC with the index at the front, so a browser can play it as it loads. */
  public void mp4(Path file, int startMillis, int maxMillis, Path target) {
    mp4(file, startMillis, maxMillis, SoundMix.USUAL, target);
  }

  /** Writes an MP4 with one sound track, as {@link SoundMix#of} chooses it. */
  @Internal
  public void mp4(Path file, int startMillis, int maxMillis, int track, Path target) {
    Probe probe = ffmpeg.probe(file);
    Track video = probe.requireVideo();
    FrameSize frame = FrameSize.square(video);
    Excerpt excerpt = excerpt(file, probe, startMillis, maxMillis);
    List<String> arguments = picture(excerpt, probe, frame);
    arguments.addAll(sound(excerpt, probe, track));
    arguments.addAll(h264(ffmpeg, frame, FrameRate.nearest(video.frameRate())));
    arguments.addAll(words("-g 50 -c:a aac -b:a 160k -movflags +faststart -f mp4"));
    excerpt.write(arguments, target);
  }

  /** Returns the output options of ffmpeg for H.264 that browsers play. */
  @Internal
  public static List<String> h264(Ffmpeg ffmpeg, FrameSize frame, FrameRate rate) {
    double pixelRate = rate.value() * frame.width() * frame.height();
    long bitRate = Math.max(500_000, Math.round(pixelRate * H264_BITS_PER_PIXEL));
    return words("-c:v " + ffmpeg.h264() + " -profile:v high -b:v " + bitRate);
  }

  private Excerpt excerpt(Path file, Probe probe, int startMillis, int maxMillis) {
    double rate = FrameRate.nearest(probe.requireVideo().frameRate()).value();
    // A clip shorter than a frame would have no picture.
    int millis = maxMillis > 0 ? Math.max(maxMillis, (int) Math.ceil(1000 / rate)) : maxMillis;
    return Excerpt.ofVideo(ffmpeg, file, probe, startMillis, millis);
  }

  private static List<String> picture(Excerpt excerpt, Probe probe, FrameSize frame) {
    Track video = probe.requireVideo();
    String filters =
        excerpt.videoFilters(video, FrameRate.nearest(video.frameRate()).fraction())
            + ","
            + frame.filters(video);
    List<String> arguments = new ArrayList<>(List.of("-map", "0:" + video.index(), "-vf", filters));
    arguments.addAll(words("-fps_mode cfr -map_metadata -1 -map_chapters -1"));
    return arguments;
  }

  private static List<String> sound(Excerpt excerpt, Probe probe, int track) {
    return SoundMix.ofVideo(probe, track)
        .map(mix -> excerpt.soundArguments(mix, SOUND))
        .orElse(List.of());
  }
}
