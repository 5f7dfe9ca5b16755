package homburg.ffmpeg;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Workers;
import homburg.disk.Disk;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** The start of the errors that a run wrote to its standard error. */
record StderrLog(String text, boolean saysLengthIsGuessed) {
  private static final int CHARS = 8192;

  /** Reads it on a thread of its own, so that the process never waits to write. */
  static CompletableFuture<StderrLog> of(Process process) {
    return CompletableFuture.supplyAsync(
        () -> read(process), work -> Workers.daemons("ffmpeg-log").newThread(work).start());
  }

  private static StderrLog read(Process process) {
    StringBuilder errors = new StringBuilder();
    boolean guessed = false;
    try (BufferedReader log = process.errorReader(StandardCharsets.UTF_8)) {
      for (String line = log.readLine(); line != null; line = log.readLine()) {
        guessed |= line.contains("Estimating duration from bitrate");
        if (errors.length() < CHARS && !line.contains("[warning] ")) {
          errors.append(line.replaceFirst("\\[(error|fatal|panic)] ", "")).append('\n');
        }
      }
      return new StderrLog(errors.toString(), guessed);
    } catch (IOException closed) {
      return new StderrLog("", false);
    }
  }

  /** Its first lines, without addresses and paths. */
  Optional<String> complaint() {
    String said =
        text.lines()
            .filter(line -> !BundledFfmpeg.isLoaderRemark(line))
            .map(line -> line.replaceAll("\\[[^]]* @ [^]]*] |fd:: |fd:", ""))
            .map(
                line ->
                    line.replaceAll("^file:.*: |file:.*|(?<!\\S)/\\S+", "")
                        .replaceAll("[.\\s]+$", ""))
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("Last message"))
            .distinct()
            .limit(2)
            .collect(Collectors.joining("; "));
    return said.isEmpty() ? Optional.empty() : Optional.of(said);
  }

  /** What to throw for a run that gave no result. */
  HomburgException failure() {
    String complaint = complaint().orElse("the decoder stopped without a result");
    if (Disk.saysFull(text)) {
      return Disk.full();
    }
    if (text.contains("error while loading shared libraries") || text.contains("GLIBC")) {
      return new HomburgException(
          Reason.UNAVAILABLE, "ffmpeg does not start on this system: " + complaint + ".");
    }
    return new HomburgException(
        Reason.UNPROCESSABLE,
        text.contains("not on whitelist")
            ? "The file cannot be decoded: it is a playlist, or in a format that is not read here."
            : "The file cannot be decoded: " + complaint + ".");
  }
}
