package homburg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.testing.ServerProcess;
import homburg.testing.TestMedia;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
@Tag("embedded")
class ServeTest {
  @TempDir static Path data;
  @TempDir static Path temporary;

  private static ServerProcess server;

  @BeforeAll
  static void start() throws IOException {
    ProcessBuilder serve =
        ServerProcess.serve(data, "256m", "--limit", "query-seconds=120", "--language", "de");
    serve.command().add(1, "-Djava.io.tmpdir=" + temporary);
    serve.environment().putAll(Map.of("XDG_CACHE_HOME", "nowhere", "LOCALAPPDATA", "nowhere"));
    server = new ServerProcess(serve);
  }

  @AfterAll
  static void stop() {
    server.close();
    assertThat(data.resolve("server-url")).doesNotExist();
    assertThat(temporary).isDirectoryNotContaining("glob:**/homburg-*");
  }

  @Test
  void aSecondProcessCannotOpenTheFolder() throws Exception {
    Process second = ServerProcess.serve(data, "256m").start();
    assertThat(new String(second.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("in use by another Homburg");
    assertThat(second.waitFor()).isEqualTo(1);
    server.admin().get("/health").is(200);
  }

  @Test
  void ffmpegWorksForAUserWithoutACacheFolder(@TempDir Path folder) throws IOException {
    server.admin().depositAs("t:sound", TestMedia.broadcastWave(folder.resolve("talk.wav")));

    server.admin().present("t:sound", "SOUND_PRESENTATION").is(200);
    assertThat(temporary).isDirectoryRecursivelyContaining("glob:**/ffprobe*");
  }

  @Test
  void aQueryThatWouldFillTheHeapIsRefusedAndTheServerGoesOn() {
    server
        .admin()
        .query("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } ORDER BY ?c ?f ?i")
        .refuses(413, "too little memory for the query");
    assertThat(server.admin().select("SELECT ?v { model:SB hb:version ?v }")).containsExactly("1");
  }

  @Test
  void theSearchTakesTheLanguageThatIsGiven() {
    server.admin().create("t:houses", "model:SB", "dc:subject 'Häusern'").is(201);
    assertThat(server.admin().get("/search?q=haus").is(200).json().at("/hits/0/pid").asText())
        .isEqualTo("t:houses");
  }
}
