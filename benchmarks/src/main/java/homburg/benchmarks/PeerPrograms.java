package homburg.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the peers' command-line tools. */
final class PeerPrograms {
  private PeerPrograms() {}

  static void require(String... names) {
    for (String name : names) {
      if (Stream.of(System.getenv("PATH").split(":", -1))
          .noneMatch(folder -> Files.isExecutable(Path.of(folder, name)))) {
        System.err.println(
            name
                + " is not on the PATH. On Debian: apt-get install libvips-tools nginx-light"
                + " ffmpeg chromium-driver");
        System.exit(2);
      }
    }
  }

  /** Runs a command, whose words have no spaces, in a folder, and gives what it printed. */
  static String run(Path folder, String command) throws IOException {
    return run(folder, List.of(command.split(" ", -1)));
  }

  static String run(Path folder, List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed: " + said);
    }
    return said;
  }
}
