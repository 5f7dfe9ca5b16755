package homburg.ffmpeg;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A range of a recording that is cut to the sample and to the frame, so that ranges which are
 * encoded by separate runs join. It works on the file's own timestamps, whichever packet a seek has
 * reached.
 */
@Internal
public final class ExactExcerpt {
  /** Every usual sample rate has a whole number of samples in this part of a second. */
  private static final int STEPS_A_SECOND = 25;

  /** How far a timestamp may be off because a container, or an earlier one, rounded it. */
  private static final double ROUNDING_SECONDS = 0.002;

  private static final String FIXED_FRAMES = "aac|aac_latm|mp[123]|e?ac3|opus|flac|dts|alac";
  private static final String MILLISECOND_CLOCKS = "matroska|flv|asf|rm";
  private static final int SMALLEST_VORBIS_FRAME = 64;

  private final Ffmpeg ffmpeg;
  private final Path file;
  private final Probe probe;
  private final double seek;

  /**
   * Finds where to open a file.
   *
   * @param start in seconds from the beginning
   * @throws HomburgException as {@link Excerpt#ofVideo} does
   */
  public ExactExcerpt(Ffmpeg ffmpeg, Path file, double start, boolean withVideo) {
    this.ffmpeg = ffmpeg;
    this.file = file;
    probe = ffmpeg.probe(file);
    int millis = (int) (start * 1000);
    seek =
        (withVideo
                ? Excerpt.ofVideo(ffmpeg, file, probe, millis, Integer.MAX_VALUE)
                : Excerpt.ofSound(ffmpeg, file, probe, millis, Integer.MAX_VALUE))
            .seek();
  }

  /** The file, opened about a second before the start. */
  public Input input() {
    List<String> options = new ArrayList<>(List.of("-guess_layout_max", "2", "-copyts"));
    if (seek > 0) {
      options.addAll(List.of("-noaccurate_seek", "-ss", Excerpt.decimal(seek)));
    }
    return new Input(file, options);
  }

  /**
   * Returns the output options that give a mix between two samples, which are counted at a rate
   * from the beginning. What lies before the beginning is silent.
   *
   * @param padded whether silence follows a sound that ends early
   * @param after more filters
   */
  public List<String> soundArguments(
      SoundMix mix, int rate, long first, long count, boolean padded, String after) {
    // Resampling must start in the same phase in every run.
    long step = Math.floorDiv(first * STEPS_A_SECOND, rate) - 1;
    long skipped = first - step * rate / STEPS_A_SECOND;
    return mix.arguments(
        track -> from(track, step) + ",aresample=" + rate,
        (padded ? "apad," : "")
            + "atrim=start_sample="
            + skipped
            + ":end_sample="
            + (skipped + count)
            + ","
            + after);
  }

  private String from(Track track, long step) {
    int rate = track.sampleRate();
    long zero = Math.round(probe.origin() * rate) + step * rate / STEPS_A_SECOND;
    return "asettb=1/"
        + rate
        + ",asetpts='"
        + unroundedTime(track)
        + "-("
        + zero
        + ")',atrim=start_pts=0,aresample="
        + rate
        + ":min_comp=0.000001:min_hard_comp=0.1:first_pts=0";
  }

  /** A timestamp that lies near a whole number of frames after the first is moved onto that. */
  private String unroundedTime(Track track) {
    boolean coarse = probe.container().matches(MILLISECOND_CLOCKS);
    if (seek == 0 || !(coarse || track.codec().matches(FIXED_FRAMES))) {
      return "PTS";
    }
    long phase = ffmpeg.prober().endOfFirstFrame(file, track);
    String frame =
        track.codec().equals("vorbis") ? Integer.toString(SMALLEST_VORBIS_FRAME) : "NB_SAMPLES";
    return String.format(
        Locale.ROOT,
        "if(lt(abs(st(0,round((PTS-(%1$d))/%2$s)*%2$s+(%1$d))-PTS),%3$d),ld(0),PTS)",
        phase,
        frame,
        Math.round(ROUNDING_SECONDS * track.sampleRate()));
  }

  /**
   * Returns the filters that give a number of progressive frames at a steady rate.
   *
   * @param zero the seconds from the beginning at which frame 0 is shown
   * @param padded whether the last frame stays if the video ends early
   */
  public String videoFilters(
      Track video, FrameRate rate, double zero, long first, long count, boolean padded) {
    return Excerpt.deinterlacer(video)
        + (padded ? "tpad=stop=-1:stop_mode=clone," : "")
        + "setpts=PTS-("
        + Excerpt.decimal(probe.origin() + zero + Excerpt.lateness(probe, video))
        + ")/TB,fps="
        + rate.fraction()
        + ":start_time="
        + Excerpt.decimal(first / rate.value())
        + ",trim=end_pts="
        + (first + count)
        + ",setpts=PTS-"
        + first;
  }
}
