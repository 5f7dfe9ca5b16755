package homburg.ffmpeg;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.core.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts ffmpeg or ffprobe on one file and waits for it, as {@link Ffmpeg} describes. */
final class FfmpegProcess {
  /** Formats that hold their own media. Playlists, scripts and image sequences are left out. */
  private static final String DEMUXERS =
      "aac,ac3,apng,aiff,amr,ape,asf,au,avi,caf,dsf,dts,dv,eac3,flac,flv,h264,hevc,ivf,m4v,matroska,mov,"
          + "mp3,mpc,mpc8,mpeg,mpegts,mpegvideo,mxf,nistsphere,nut,ogg,rm,tta,voc,w64,wav,wtv,wv,"
          + "yuv4mpegpipe,bmp_pipe,dpx_pipe,gif,gif_pipe,ico,j2k_pipe,jpeg_pipe,pam_pipe,pbm_pipe,"
          + "pcx_pipe,pgm_pipe,png_pipe,ppm_pipe,psd_pipe,tiff_pipe,webp_pipe";

  private static final Path NICE = Path.of("/usr/bin/nice");

  private final Limits limits;
  private final @Nullable SystemFfmpeg system;

  /** What a run that succeeded gave, and what it logged. */
  record Outcome<T>(T value, StderrLog log) {}

  FfmpegProcess(Limits limits, @Nullable SystemFfmpeg system) {
    this.limits = limits;
    this.system = system;
  }

  <T> Outcome<T> run(String program, Input input, List<String> arguments, Ffmpeg.Output<T> output) {
    boolean byDescriptor = readsDescriptors();
    List<String> all =
        new ArrayList<>(
            List.of(
                "-protocol_whitelist",
                byDescriptor ? "fd" : "file",
                "-format_whitelist",
                DEMUXERS));
    all.addAll(input.options());
    all.addAll(List.of("-i", byDescriptor ? "fd:" : "file:" + input.file().toAbsolutePath()));
    all.addAll(arguments);
    return start(program, input.file(), all, output);
  }

  /**
   * Runs ffmpeg with a video's closed captions as the subtitle track of its input. Only a filter
   * can give those, and it opens the descriptor under the same restrictions.
   */
  <T> Outcome<T> runOnClosedCaptions(Path file, List<String> arguments, Ffmpeg.Output<T> output) {
    if (!readsDescriptors()) {
      throw new HomburgException(
          Reason.UNPROCESSABLE,
          "Closed captions need the bundled ffmpeg, or one of version 6 or later.");
    }
    String source =
        "movie='fd\\::format_opts=protocol_whitelist=fd\\:format_whitelist="
            + DEMUXERS
            + "'[out0+subcc]";
    List<String> all =
        new ArrayList<>(List.of("-nostdin", "-nostats", "-f", "lavfi", "-i", source));
    all.addAll(arguments);
    return start("ffmpeg", file, all, output);
  }

  private boolean readsDescriptors() {
    return system == null || system.readsDescriptors();
  }

  private <T> Outcome<T> start(
      String program, Path file, List<String> arguments, Ffmpeg.Output<T> output) {
    List<String> all = new ArrayList<>(List.of("-hide_banner", "-loglevel", "error"));
    all.addAll(arguments);
    try {
      ProcessBuilder command =
          system == null ? BundledFfmpeg.command(program, all) : system.command(program, all);
      if (LowPriority.applies() && Files.isExecutable(NICE)) {
        command.command().addAll(0, List.of(NICE.toString(), "-n", "19"));
      }
      Process process = command.redirectInput(file.toFile()).start();
      try (InputStream stdout = process.getInputStream()) {
        return await(process, stdout, output);
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException e) {
      throw new HomburgException(
          Reason.UNAVAILABLE, program + " could not be run. The server's log has the cause.", e);
    } catch (InterruptedException e) {
      throw Workers.interrupted(e);
    }
  }

  private <T> Outcome<T> await(Process process, InputStream stdout, Ffmpeg.Output<T> output)
      throws InterruptedException {
    CompletableFuture<StderrLog> log = StderrLog.of(process);
    CompletableFuture<Boolean> late =
        log.thenApply(ended -> false)
            .completeOnTimeout(true, limits.get(Limit.PROCESS_SECONDS), TimeUnit.SECONDS)
            .thenApply(over -> over && process.toHandle().destroyForcibly());
    Optional<T> value;
    try {
      value = Optional.of(output.read(stdout));
    } catch (IOException cutOff) {
      process.toHandle().destroyForcibly();
      value = Optional.empty();
    }
    int status = process.waitFor();
    if (late.join()) {
      throw limits.exceeded(Limit.PROCESS_SECONDS, Reason.UNPROCESSABLE, "Decoding the file");
    }

    if (status != 0 || value.isEmpty()) {
      throw log.join().failure();
    }
    return new Outcome<>(value.get(), log.join());
  }
}
