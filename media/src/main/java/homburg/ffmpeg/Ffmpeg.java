package homburg.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs ffmpeg and ffprobe on one file at a time. It is safe for use by many threads.
 *
 * <p>A run gets its input as an open descriptor and may use no other protocol, so no other file and
 * no URL can be opened, whatever the file says. (A system's ffmpeg before version 6 gets a path
 * instead.) Arguments are trusted: never build them from text that a user gave.
 *
 * <p>Each method that starts a process blocks until it ends. It throws a {@link HomburgException}
 * as UNPROCESSABLE if the file cannot be decoded or the run goes beyond the limit {@code
 * process-seconds}, as UNAVAILABLE if the program cannot be run, and as DISK_FULL if there is no
 * room for the result.
 */
public final class Ffmpeg {
  /** Reads the standard output of a run, to its end. */
  @FunctionalInterface
  public interface Output<T> {
    T read(InputStream output) throws IOException;
  }

  /**
   * The outcome of a run that succeeded.
   *
   * @param complaint the first errors that ffmpeg logged, since it passes over damage and still
   *     succeeds
   */
  public record Result<T>(T value, Optional<String> complaint) {}

  private final Limits limits;
  private final @Nullable SystemFfmpeg system;
  private final FfmpegProcess processes;
  private final Prober prober;

  /** Runs the bundled programs, unless the variable {@code HOMBURG_FFMPEG} names others. */
  public Ffmpeg(Limits limits) {
    this.limits = limits;
    system =
        Optional.ofNullable(System.getenv("HOMBURG_FFMPEG"))
            .filter(name -> !name.isBlank())
            .map(SystemFfmpeg::at)
            .orElse(null);
    processes = new FfmpegProcess(limits, system);
    prober = new Prober(processes);
  }

  /** Splits options at their spaces. */
  @Internal
  public static List<String> words(String options) {
    return List.of(options.split(" ", -1));
  }

  /** Returns the name of its H.264 encoder, followed by any options that the encoder needs. */
  public String h264() {
    return system == null ? "libopenh264" : system.h264();
  }

  /**
   * Describes a recording or a video from its headers. If they do not know its length, it reads the
   * whole file to measure that.
   */
  public Probe probe(Path file) {
    return prober.probe(file);
  }

  /**
   * Runs ffmpeg and hands its standard output to {@code output}, on the calling thread.
   *
   * @param arguments the output options, without the name of an output
   */
  public <T> Result<T> read(Input input, List<String> arguments, Output<T> output) {
    List<String> all = new ArrayList<>(arguments);
    all.add("pipe:1");
    return convert(input, all, output);
  }

  /**
   * Runs ffmpeg to write {@code target}, which is replaced. A run that fails may leave part of it.
   *
   * @param arguments the output options, without the name of an output
   * @return the seconds that were written
   */
  public Result<Double> write(Input input, List<String> arguments, Path target) {
    List<String> all = new ArrayList<>(arguments);
    all.addAll(List.of("-progress", "pipe:1", "-stats_period", "3600", "-y"));
    all.add("file:" + target.toAbsolutePath());
    return convert(input, all, Ffmpeg::secondsWritten);
  }

  /**
   * Refuses a video whose frames are too large to decode.
   *
   * @throws HomburgException as UNPROCESSABLE if a frame is beyond the limit on pixels
   */
  public void checkFrame(Track video) {
    if ((long) video.width() * video.height() > limits.get(Limit.PIXELS)) {
      throw limits.exceeded(Limit.PIXELS, Reason.UNPROCESSABLE, "A frame of the video");
    }
  }

  Prober prober() {
    return prober;
  }

  boolean hasClosedCaptions(Path file, Track video) {
    return (long) video.width() * video.height() <= limits.get(Limit.PIXELS)
        && prober.hasClosedCaptions(file, video);
  }

  void writeClosedCaptions(Path file, Path target) {
    processes.runOnClosedCaptions(
        file,
        List.of("-map", "0:s", "-f", "webvtt", "-y", "file:" + target.toAbsolutePath()),
        InputStream::readAllBytes);
  }

  private <T> Result<T> convert(Input input, List<String> arguments, Output<T> output) {
    List<String> options = new ArrayList<>(List.of("-nostdin", "-nostats"));
    options.addAll(input.options());
    FfmpegProcess.Outcome<T> outcome =
        processes.run("ffmpeg", new Input(input.file(), options), arguments, output);
    return new Result<>(outcome.value(), outcome.log().complaint());
  }

  private static Double secondsWritten(InputStream progress) throws IOException {
    return Pattern.compile("out_time_us=(\\d+)")
        .matcher(new String(progress.readAllBytes(), UTF_8))
        .results()
        .mapToDouble(time -> Long.parseLong(time.group(1)) / 1e6)
        .max()
        .orElse(0);
  }
}
