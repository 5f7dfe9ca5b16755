package homburg.ffmpeg;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * A time range of a recording or a video, which can be encoded without decoding all that comes
 * before it. It is immutable.
 *
 * <p>A seek lands only near its target, and decoders need some data before they give output. So the
 * input is opened somewhat early, and a filter such as {@link #cut} cuts at the exact time.
 */
public final class Excerpt {
  private static final double RUN_UP_SECONDS = 1;
  private static final List<Integer> KEY_FRAME_SEARCH_SECONDS = List.of(2, 30);

  /** A seek in these finds a packet, which need not be a key frame. */
  private static final Set<String> UNINDEXED = Set.of("mpeg", "mpegts", "wtv");

  private final Ffmpeg ffmpeg;
  private final Path file;
  private final Probe probe;
  private final double start;
  private final int maxMillis;
  private final double seek;

  private Excerpt(
      Ffmpeg ffmpeg,
      Path file,
      Probe probe,
      int startMillis,
      int maxMillis,
      Optional<Track> video) {
    if (startMillis < 0 || maxMillis <= 0) {
      throw HomburgException.invalid("start must be 0 or more, and maxMilliSecs 1 or more.");
    }
    this.ffmpeg = ffmpeg;
    this.file = file;
    this.probe = probe;
    this.start = startMillis / 1000.0;
    this.maxMillis = maxMillis;
    if (start >= probe.seconds().orElse(Double.MAX_VALUE)) {
      throw beyondTheEnd();
    }
    double early = video.map(this::decodableFrom).orElse(start) - RUN_UP_SECONDS;
    // ffmpeg aims a little before the mark, and in an AVI a seek to before the start lands
    // anywhere.
    this.seek = early < RUN_UP_SECONDS || !probe.continuous() ? 0 : early;
  }

  /**
   * Selects a range of the sound alone.
   *
   * @param maxMillis {@link Integer#MAX_VALUE} for all the rest
   * @throws HomburgException as INVALID if the start is negative or not before the end, or the
   *     length is not above 0
   */
  public static Excerpt ofSound(
      Ffmpeg ffmpeg, Path file, Probe probe, int startMillis, int maxMillis) {
    return new Excerpt(ffmpeg, file, probe, startMillis, maxMillis, Optional.empty());
  }

  /**
   * Selects a range of picture and sound, as {@link #ofSound} does. It also refuses frames that are
   * too large.
   */
  @Internal
  public static Excerpt ofVideo(
      Ffmpeg ffmpeg, Path file, Probe probe, int startMillis, int maxMillis) {
    probe.video().ifPresent(ffmpeg::checkFrame);
    return new Excerpt(ffmpeg, file, probe, startMillis, maxMillis, probe.video());
  }

  /**
   * Copies a recording's packets into a container with an index, if a late start in it can only be
   * reached by reading all before it.
   *
   * @return false if it needs no copy, and none was made
   */
  @Internal
  public static boolean copyWithIndex(Ffmpeg ffmpeg, Path file, Path target) {
    Probe probe = ffmpeg.probe(file);
    boolean isMp3 = probe.container().equals("mp3");
    if (isMp3 ? hasConstantBitRate(probe) : !probe.elementary() && probe.continuous()) {
      return false;
    }
    List<String> arguments = new ArrayList<>(List.of("-c", "copy"));
    probe.video().ifPresent(video -> arguments.addAll(List.of("-map", "0:" + video.index())));
    for (int i = 0; i < probe.sounds().size(); i++) {
      Track sound = probe.sounds().get(i);
      arguments.addAll(List.of("-map", "0:" + sound.index()));
      // Matroska cannot hold the PCM of discs as it is packed there.
      if (sound.codec().matches("pcm_(dvd|bluray)|s302m")) {
        arguments.addAll(List.of("-c:a:" + i, "pcm_s24le"));
      }
    }
    arguments.addAll(
        probe.container().matches("h264|hevc")
            ? aviArguments(probe.video().orElseThrow())
            : List.of("-f", "matroska"));
    ffmpeg.write(new Input(file, List.of("-fflags", "+genpts")), arguments, target);
    return true;
  }

  /**
   * The presentation times of H.264 and HEVC frames are not known without decoding, so these
   * streams go into an AVI, which only numbers its frames.
   */
  private static List<String> aviArguments(Track video) {
    long in1001Seconds = Math.round(video.frameRate() * 1001);
    return List.of(
        "-bsf:v",
        "setts=ts=N:duration=1:time_base=1001/" + in1001Seconds,
        "-r",
        in1001Seconds + "/1001",
        "-tag:v",
        video.codec().toUpperCase(Locale.ROOT),
        "-f",
        "avi");
  }

  /** The file, opened shortly before the start. */
  @Internal
  public Input input() {
    List<String> options = new ArrayList<>(List.of("-guess_layout_max", "2"));
    if (seek > 0) {
      options.addAll(List.of("-noaccurate_seek", "-ss", decimal(seek)));
      if (hasConstantBitRate(probe)) {
        options.addAll(List.of("-fflags", "+fastseek"));
      }
    }
    return new Input(file, options);
  }

  /** The output options that give a mix from the start on, through some more filters. */
  @Internal
  public List<String> soundArguments(SoundMix mix, String filters) {
    String aligned = mix.tracks().size() > 1 ? ",aresample=async=1:first_pts=0" : "";
    return mix.arguments(track -> cut() + aligned, filters);
  }

  /**
   * Returns the output options that select the main sound and cut it at the start. A track keeps
   * its channels and its sample rate. Several mono tracks are mixed into two channels.
   */
  public List<String> mainSound() {
    SoundMix mix = SoundMix.of(probe, SoundMix.USUAL);
    return mix.tracks().size() == 1
        ? List.of("-map", "0:" + mix.tracks().get(0).index(), "-af", cut())
        : soundArguments(mix, "aresample=" + mix.sampleRate());
  }

  /**
   * Returns the filters, for {@code -af}, that cut the sound at the start and leave its channels as
   * they are.
   */
  public String cut() {
    String lead = decimal(start - seek);
    return "atrim=start=" + lead + ",asetpts=PTS-" + lead + "/TB";
  }

  /** Filters that give upright, progressive frames at a steady rate from the start on. */
  @Internal
  public String videoFilters(Track video, String frameRate) {
    return deinterlacer(video)
        + "setpts=PTS-"
        + decimal(start - seek + lateness(probe, video))
        + "/TB,fps="
        + frameRate
        + ",trim=start=0";
  }

  static String deinterlacer(Track video) {
    return video.interlaced() ? "bwdif=mode=send_frame:deint=interlaced," : "";
  }

  /** An AVI has no times of showing, so a frame gets that of the packet which released it. */
  static double lateness(Probe probe, Track video) {
    return probe.container().equals("avi") && video.frameRate() > 0
        ? video.heldBack() / video.frameRate()
        : 0;
  }

  /** The seconds from the beginning at which the file is opened. */
  double seek() {
    return seek;
  }

  /**
   * Encodes the range. If that fails, no target is left.
   *
   * @param arguments ffmpeg's output options, with a filter that cuts at the start
   * @throws HomburgException as UNPROCESSABLE if the file cannot be decoded or damage cuts the
   *     range short; as INVALID if the start turns out to be beyond the end
   */
  public void write(List<String> arguments, Path target) {
    List<String> all = new ArrayList<>(arguments);
    if (maxMillis != Integer.MAX_VALUE) {
      all.addAll(List.of("-t", decimal(maxMillis / 1000.0)));
    }
    try {
      Ffmpeg.Result<Double> result = ffmpeg.write(input(), all, target);
      checkWhole(result.value(), result.complaint());
    } catch (RuntimeException e) {
      target.toFile().delete();
      throw e;
    }
  }

  /** How long the range is, or at most 0 if that is not known. */
  @Internal
  public double seconds() {
    return Math.min(maxMillis / 1000.0, probe.seconds().orElse(0) - start);
  }

  /** Throws if the seconds that were decoded are none, or fall short because of damage. */
  @Internal
  public void checkWhole(double seconds, Optional<String> complaint) {
    double due = seconds();
    if (complaint.isPresent() && (seconds == 0 || seconds < due - Math.min(2, 0.25 + due / 20))) {
      throw new HomburgException(
          Reason.UNPROCESSABLE, "The file is damaged or cut off: " + complaint.get() + ".");
    }
    if (seconds == 0) {
      throw start > 0
          ? beyondTheEnd()
          : new HomburgException(Reason.UNPROCESSABLE, "The file holds nothing to play.");
    }
  }

  static String decimal(double value) {
    return String.format(Locale.ROOT, "%.6f", value);
  }

  private double decodableFrom(Track video) {
    if (probe.elementary() || !probe.continuous()) {
      // After a seek in such a stream, nothing says which frame has been reached.
      return 0;
    }
    if (start <= RUN_UP_SECONDS || !UNINDEXED.contains(probe.container())) {
      return start;
    }
    double mark = probe.origin() + start;
    for (int back : KEY_FRAME_SEARCH_SECONDS) {
      double from = Math.max(probe.origin(), mark - back);
      OptionalDouble found = ffmpeg.prober().lastKeyFrame(file, video, from, mark);
      if (found.isPresent()) {
        return found.getAsDouble() - probe.origin();
      }
    }
    return 0;
  }

  /** Only at a constant rate does a place in an MP3 follow from its time. */
  private static boolean hasConstantBitRate(Probe probe) {
    long bitRate = probe.sound().map(Track::bitRate).orElse(0L);
    return probe.container().equals("mp3") && bitRate >= 64_000 && bitRate % 16_000 == 0;
  }

  private HomburgException beyondTheEnd() {
    String length =
        probe.seconds().isPresent()
            ? ", which lasts " + Math.round(probe.seconds().getAsDouble() * 1000) + " ms"
            : "";
    return HomburgException.invalid(
        "start is at or beyond the end of the recording" + length + ". Give an earlier start.");
  }
}
