package homburg.disseminators.hls;

import static homburg.ffmpeg.Ffmpeg.words;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disseminators.video.FrameSize;
import homburg.disseminators.video.Videos;
import homburg.ffmpeg.ExactExcerpt;
import homburg.ffmpeg.Excerpt;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.FrameRate;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.SoundMix;
import homburg.ffmpeg.Track;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A recording as an HLS stream of H.264 and AAC in fragmented MP4. Each segment is encoded on its
 * own, so any of them can be made first and costs the same.
 *
 * <p>An AAC frame overlaps its neighbours. So the sound of a segment is encoded with some frames
 * before and after it, which are then dropped, and all segments count their frames from one start.
 */
@Internal
public final class HlsStream {
  /** The name of the segment that describes the tracks. */
  public static final String HEADER = "init.mp4";

  private static final Pattern SEGMENT = Pattern.compile("(0|[1-9][0-9]{0,8})\\.m4s");
  private static final double VIDEO_SEGMENT_SECONDS = 2;
  private static final double SOUND_SEGMENT_SECONDS = 6;

  /** Two processors encode this several times as fast as it plays. */
  private static final int MOST_PIXELS = 1280 * 720;

  private static final int LONGEST_SECONDS = 48 * 3600;
  private static final int AAC_FRAME = 1024;

  /** The encoder needs these to settle on its bit rate. */
  private static final int FRAMES_BEFORE = 20;

  private static final int FRAMES_AFTER = 4;
  private static final int SPARE_FRAMES = 20;

  private final Ffmpeg ffmpeg;
  private final Path file;
  private final Optional<Track> video;
  private final Optional<SoundMix> sound;
  private final FrameRate frameRate;
  private final int sampleRate;
  private final Timeline timeline;
  private final boolean reachesTheEnd;

  /**
   * What is streamed.
   *
   * @param maxMillis {@link Integer#MAX_VALUE} for all the rest
   * @param track as for {@link SoundMix#of}
   */
  public record Selection(boolean withVideo, int startMillis, int maxMillis, int track) {}

  /**
   * Plans a stream.
   *
   * @throws HomburgException as INVALID if the start or the track is not in the file; as
   *     UNPROCESSABLE if it cannot be decoded, or the range is longer than 48 hours
   */
  public HlsStream(Ffmpeg ffmpeg, Path file, Selection selection) {
    this.ffmpeg = ffmpeg;
    this.file = file;
    Probe probe = ffmpeg.probe(file);
    video = selection.withVideo() ? Optional.of(probe.requireVideo()) : Optional.empty();
    video.ifPresent(ffmpeg::checkFrame);
    sound =
        selection.withVideo()
            ? SoundMix.ofVideo(probe, selection.track())
            : Optional.of(SoundMix.of(probe, selection.track()));
    frameRate = FrameRate.nearest(video.map(Track::frameRate).orElse(0.0)).upToThirty();
    sampleRate = sound.filter(mix -> mix.sampleRate() % 11_025 == 0).isPresent() ? 44_100 : 48_000;
    double length =
        Excerpt.ofSound(ffmpeg, file, probe, selection.startMillis(), selection.maxMillis())
            .seconds();
    if (length <= 0 || length > LONGEST_SECONDS) {
      throw new HomburgException(
          Reason.UNPROCESSABLE,
          length <= 0
              ? "The file holds nothing to play."
              : "A stream lasts at most 48 hours. Ask for a part with start and maxMilliSecs.");
    }
    reachesTheEnd = length < selection.maxMillis() / 1000.0;
    timeline =
        new Timeline(
            selection.startMillis() / 1000.0,
            length,
            video.isPresent()
                ? Math.round(VIDEO_SEGMENT_SECONDS * frameRate.value()) / frameRate.value()
                : SOUND_SEGMENT_SECONDS);
  }

  /** Whether this could be the name of a segment. */
  public static boolean isSegment(String name) {
    return name.equals(HEADER) || SEGMENT.matcher(name).matches();
  }

  /** Returns the playlist, in which each segment's name follows the same start of an address. */
  public String playlist(String address) {
    StringBuilder text = new StringBuilder("#EXTM3U\n#EXT-X-VERSION:6\n");
    text.append("#EXT-X-TARGETDURATION:").append(Math.round(timeline.segment())).append('\n');
    text.append("#EXT-X-PLAYLIST-TYPE:VOD\n#EXT-X-INDEPENDENT-SEGMENTS\n");
    text.append("#EXT-X-MAP:URI=\"").append(address).append(HEADER).append("\"\n");
    for (int number = 0; number < timeline.segments(); number++) {
      text.append(String.format(Locale.ROOT, "#EXTINF:%.3f,\n", timeline.lengthOf(number)));
      text.append(address).append(number).append(".m4s\n");
    }
    return text.append("#EXT-X-ENDLIST\n").toString();
  }

  /**
   * Encodes a segment.
   *
   * @throws HomburgException as INVALID if the playlist has no such name; as UNPROCESSABLE if the
   *     file is damaged or cut off there
   */
  public byte[] segment(String name) {
    if (name.equals(HEADER)) {
      return encode(0, 1 / frameRate.value(), true).value().header();
    }
    int number = Integer.parseInt(name.substring(0, name.indexOf('.')));
    if (number >= timeline.segments()) {
      throw HomburgException.invalid(
          "There is no segment " + name + ". The last is " + (timeline.segments() - 1) + ".m4s.");
    }
    double from = timeline.boundary(number);
    double to = timeline.boundary(number + 1);
    Ffmpeg.Result<Mp4Fragment> result = encode(from, to, false);
    long frames = video.isPresent() ? result.value().frames(1) : 0;
    long sounds = sound.isPresent() ? result.value().frames(video.isPresent() ? 2 : 1) : 0;
    requireWhole(
        number,
        Math.max(frames / frameRate.value(), (double) sounds * AAC_FRAME / sampleRate),
        result.complaint());
    // Where only the picture or only the sound has ended, players would wait for it.
    boolean oneHasEnded =
        video.isPresent()
            && sound.isPresent()
            && (frames < frameAt(to) - frameAt(from) || sounds < aacFrameAt(to) - aacFrameAt(from));
    List<Long> starts = new ArrayList<>();
    video.ifPresent(track -> starts.add(frameAt(from) * frameRate.seconds()));
    sound.ifPresent(mix -> starts.add(aacFrameAt(from) * AAC_FRAME));
    return (oneHasEnded ? encode(from, to, true) : result).value().movedTo(number + 1, starts);
  }

  /** A length in a header is often a little more than there is to play. */
  private void requireWhole(int number, double seconds, Optional<String> complaint) {
    boolean nearlyAll =
        timeline.length() - timeline.boundary(number) - seconds < (complaint.isEmpty() ? 2 : 0.4);
    if (seconds == 0 || (seconds < timeline.lengthOf(number) - 0.25 && !nearlyAll)) {
      throw new HomburgException(
          Reason.UNPROCESSABLE,
          "The file is damaged or cut off: "
              + complaint.orElse("it ends before the length that it states")
              + ".");
    }
  }

  private long frameAt(double seconds) {
    return Math.max(seconds > 0 ? 1 : 0, Math.round(seconds * frameRate.value()));
  }

  /** The sound starts one frame late, since the first frame only prepares the decoder. */
  private long aacFrameAt(double seconds) {
    double frames = seconds * sampleRate / AAC_FRAME;
    return seconds < timeline.length() ? Math.round(frames) : (long) Math.ceil(frames) + 1;
  }

  private Ffmpeg.Result<Mp4Fragment> encode(double from, double to, boolean padded) {
    ExactExcerpt excerpt =
        new ExactExcerpt(ffmpeg, file, timeline.start() + from, video.isPresent());
    List<String> arguments = new ArrayList<>();
    video.ifPresent(track -> arguments.addAll(videoArguments(excerpt, track, from, to, padded)));
    sound.ifPresent(mix -> arguments.addAll(soundArguments(excerpt, mix, from, to, padded)));
    arguments.addAll(
        words(
            "-map_metadata -1 -map_chapters -1 -avoid_negative_ts disabled -max_interleave_delta 0"
                + " -movflags empty_moov+default_base_moof+frag_custom+skip_trailer -f mp4"));
    return ffmpeg.read(
        excerpt.input(), arguments, output -> new Mp4Fragment(output.readAllBytes()));
  }

  private List<String> videoArguments(
      ExactExcerpt excerpt, Track track, double from, double to, boolean padded) {
    FrameSize size = FrameSize.square(track, MOST_PIXELS);
    String frames =
        excerpt.videoFilters(
            track, frameRate, timeline.start(), frameAt(from), frameAt(to) - frameAt(from), padded);
    List<String> arguments =
        new ArrayList<>(
            List.of("-map", "0:" + track.index(), "-vf", frames + "," + size.filters(track)));
    arguments.addAll(Videos.h264(ffmpeg, size, frameRate));
    arguments.addAll(
        words("-g 1000 -bf 0 -fps_mode passthrough -video_track_timescale " + frameRate.frames()));
    return arguments;
  }

  private List<String> soundArguments(
      ExactExcerpt excerpt, SoundMix mix, double from, double to, boolean padded) {
    // The length that an MPEG stream states leaves out most of its last packet.
    long spare = video.isEmpty() && to == timeline.length() && reachesTheEnd ? SPARE_FRAMES : 0;
    long frames = aacFrameAt(to) - aacFrameAt(from) + spare;
    List<String> arguments =
        new ArrayList<>(
            excerpt.soundArguments(
                mix,
                sampleRate,
                Math.round(timeline.start() * sampleRate)
                    + (aacFrameAt(from) - 1 - FRAMES_BEFORE) * AAC_FRAME,
                (FRAMES_BEFORE + frames + FRAMES_AFTER) * AAC_FRAME,
                padded,
                "aformat=channel_layouts="
                    + (mix.channels() == 1 ? "mono" : "stereo")
                    + ",asetpts=PTS-STARTPTS-"
                    + FRAMES_BEFORE * AAC_FRAME));
    arguments.addAll(words("-c:a aac -b:a " + (mix.channels() == 1 ? "160k" : "192k")));
    arguments.addAll(
        List.of("-bsf:a", "noise=amount=0:drop=lt(pts\\,0)+gte(pts\\," + frames * AAC_FRAME + ")"));
    return arguments;
  }
}
