package homburg.ffmpeg;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The sound tracks of a file that are heard together, and how they become one or two channels.
 *
 * <p>Broadcast and editing formats keep each channel as a mono track, so mono tracks are mixed.
 * Tracks of several channels, and those in another language, are alternatives.
 */
@Internal
public record SoundMix(List<Track> tracks) {
  /** The number of the track that stands for the usual choice. */
  public static final int USUAL = 0;

  /**
   * Chooses the tracks.
   *
   * @param track from 1, or {@link #USUAL} for the main track with those that belong to it
   * @throws HomburgException as UNPROCESSABLE if there is no sound; as INVALID if there is no such
   *     track
   */
  public static SoundMix of(Probe probe, int track) {
    if (track > probe.sounds().size()) {
      throw HomburgException.invalid(
          "There is no sound track " + track + ". The file has " + probe.sounds().size() + ".");
    }
    if (track != USUAL) {
      return new SoundMix(List.of(probe.sounds().get(track - 1)));
    }
    Track main = probe.requireSound();
    return new SoundMix(
        probe.sounds().stream()
            .filter(other -> other.equals(main) || belong(main, other))
            .toList());
  }

  /** Chooses as {@link #of} does, but a video may be silent. */
  public static Optional<SoundMix> ofVideo(Probe probe, int track) {
    return probe.sounds().isEmpty() && track == USUAL
        ? Optional.empty()
        : Optional.of(of(probe, track));
  }

  private static boolean belong(Track main, Track other) {
    return main.channels() == 1
        && other.channels() == 1
        && (main.language().isEmpty()
            || other.language().isEmpty()
            || main.language().equals(other.language()));
  }

  /** The channels of the result: 1 or 2. */
  public int channels() {
    return Math.min(2, tracks.stream().mapToInt(Track::channels).sum());
  }

  /** The highest sample rate among the tracks. */
  public int sampleRate() {
    return tracks.stream().mapToInt(Track::sampleRate).max().orElseThrow();
  }

  /**
   * Returns the output options of ffmpeg that give the mix in one or two channels.
   *
   * @param cut the filters that come first, for each track; they must leave all starting together
   * @param after the filters for the mix
   */
  public List<String> arguments(Function<Track, String> cut, String after) {
    if (tracks.size() == 1) {
      Track only = tracks.get(0);
      return List.of(
          "-map", "0:" + only.index(), "-af", cut.apply(only) + downmix(only) + "," + after);
    }
    // The level falls as for sounds that are unrelated. The limiter catches those that are not.
    String gain = Excerpt.decimal(1 / Math.sqrt(Math.ceil(tracks.size() / 2.0)));
    StringBuilder graph = new StringBuilder();
    StringBuilder inputs = new StringBuilder();
    for (int i = 0; i < tracks.size(); i++) {
      Track track = tracks.get(i);
      graph.append(
          String.format(
              Locale.ROOT,
              "[0:%d]%s,aformat=flt,pan=stereo|c%d=%s*c0[s%d];",
              track.index(),
              cut.apply(track),
              i % 2,
              gain,
              i));
      inputs.append("[s").append(i).append(']');
    }
    String limiter = tracks.size() > 2 ? "alimiter=level=0:latency=1," : "";
    return List.of(
        "-filter_complex",
        graph
            + inputs.toString()
            + "amix=normalize=0:inputs="
            + tracks.size()
            + ","
            + limiter
            + after
            + "[mix]",
        "-map",
        "[mix]");
  }

  /** Returns the output options of ffmpeg that give the mean of all channels, for a chart. */
  public List<String> monoArguments() {
    Track first = tracks.get(0);
    int channels = tracks.size() == 1 ? first.channels() : 2;
    String mean =
        IntStream.range(0, channels)
            .mapToObj(channel -> "c" + channel)
            .collect(Collectors.joining("+", "aformat=flt,pan=mono|c0<", ""));
    return tracks.size() == 1
        ? List.of("-map", "0:" + first.index(), "-af", mean)
        : arguments(track -> "aresample=" + sampleRate(), mean);
  }

  /**
   * ffmpeg mixes surround sound down by itself. Channels without such places, as a field recorder
   * writes them, go left and right in turn so that none is lost.
   */
  public static String downmix(Track sound) {
    if (sound.channels() <= 2 || sound.channelLayout().matches("(quad|[3-7]\\.[01]).*")) {
      return "";
    }
    StringJoiner left = new StringJoiner("+");
    StringJoiner right = new StringJoiner("+");
    for (int channel = 0; channel < sound.channels(); channel++) {
      (channel % 2 == 0 ? left : right).add("c" + channel);
    }
    return ",pan=stereo|c0<" + left + "|c1<" + right;
  }
}
