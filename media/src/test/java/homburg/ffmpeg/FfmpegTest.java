package homburg.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.core.Limit;
import homburg.core.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FfmpegTest {
  private final Ffmpeg ffmpeg = new Ffmpeg(Limits.STANDARD);
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ffconcat version 1.0\nfile other.mp3\n",
        "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nFOLDER/other.mp3\n#EXT-X-ENDLIST\n"
      })
  void neverFollowsAPlaylistToAnotherFile(String text) throws IOException {
    Path other =
        Files.move(
            GeneratedMedia.record(folder, "sine=d=1", "-f mp3"), folder.resolve("other.mp3"));
    Path list =
        Files.writeString(folder.resolve("list.m3u8"), text.replace("FOLDER", folder.toString()));

    assertThat(ffmpeg.probe(other).sound()).isPresent();
    assertThatThrownBy(() -> ffmpeg.probe(list)).hasMessageContaining("cannot be decoded");
    assertThatThrownBy(
            () -> ffmpeg.write(Input.of(list), List.of("-f", "wav"), folder.resolve("out")))
        .hasMessageContaining("cannot be decoded");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void stopsARunAtTheTimeLimit() throws IOException {
    Ffmpeg hurried = new Ffmpeg(Limits.STANDARD.with(Limit.PROCESS_SECONDS, 1));
    Input endless =
        Input.of(GeneratedMedia.record(folder, "sine=d=1", "-f wav"), "-re", "-stream_loop", "-1");

    assertThatThrownBy(
            () -> hurried.read(endless, List.of("-f", "null"), InputStream::readAllBytes))
        .hasMessageContaining("process-seconds");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void workOfLowPriorityRunsFfmpegWithTheLowest() throws IOException {
    Input sound = Input.of(GeneratedMedia.record(folder, "sine=d=60", "-f wav"));
    List<String> niceness = new ArrayList<>();
    LowPriority.run(
        () ->
            ffmpeg.read(
                sound,
                List.of("-f", "s16le"),
                output -> {
                  assertThat(output.read()).isNotNegative();
                  for (ProcessHandle child : ProcessHandle.current().children().toList()) {
                    niceness.add(
                        Files.readString(Path.of("/proc/" + child.pid() + "/stat"))
                            .split(" ", -1)[18]);
                  }
                  return output.readAllBytes();
                }));

    assertThat(niceness).contains("19");
  }

  @Test
  void givesTheReasonOfAFailureWithoutAPath() throws IOException {
    Input sound = Input.of(GeneratedMedia.record(folder, "sine=d=1", "-f wav"));

    assertThatThrownBy(() -> ffmpeg.write(sound, List.of("-f", "wav"), folder.resolve("no/such")))
        .hasMessageContaining("Error opening output")
        .hasMessageNotContaining(folder.getFileName().toString());
  }

  @Test
  void unpacksIntoOneFolderWhenSeveralStartAtOnce() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    Callable<Path> unpack = () -> BundledFfmpeg.unpackInto(folder);
    List<Future<Path>> homes = threads.invokeAll(List.of(unpack, unpack));
    threads.shutdown();

    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactly(homes.get(0).get()).containsExactly(homes.get(1).get());
    }
  }
}
