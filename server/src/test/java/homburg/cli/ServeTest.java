package homburg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.disk.Sha256;
import homburg.testing.Api;
import homburg.testing.ServerProcess;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
@Tag("embedded")
class ServeTest {
  /** Several times the heap. The size that is documented takes {@code -Dlarge.mib=5120}. */
  private static final long SIZE = Long.getLong("large.mib", 700) << 20;

  @TempDir static Path data;

  private static ServerProcess server;

  @BeforeAll
  static void start() throws IOException {
    server = new ServerProcess(data, "256m", "--limit", "query-seconds=120");
  }

  @AfterAll
  static void stop() {
    server.close();
    assertThat(data.resolve("server-url")).doesNotExist();
  }

  @Test
  void aSecondProcessCannotOpenTheFolder() throws Exception {
    Process second =
        ServerProcess.command("256m", "serve", "--data", data.toString(), "--port", "0").start();
    assertThat(new String(second.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("in use by another Homburg");
    assertThat(second.waitFor()).isEqualTo(1);
    server.admin().get("/health").is(200);
  }

  @Test
  void aFileFarLargerThanTheHeapGoesInAndOut() throws IOException {
    Path file = data.resolve("large.bin");
    byte[] block = new byte[(1 << 20) + 1];
    new Random(1).nextBytes(block);
    MessageDigest sent = Sha256.start();
    try (FileChannel out =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      while (out.size() < SIZE) {
        out.write(ByteBuffer.wrap(block));
        sent.update(block);
      }
    }
    String content =
        "/objects/" + server.admin().depositAs("t:large", file) + "/datastreams/CONTENT";

    MessageDigest received = Sha256.start();
    Api.send(
        server.admin().request(content),
        HttpResponse.BodyHandlers.ofByteArrayConsumer(bytes -> bytes.ifPresent(received::update)));
    assertThat(Sha256.hex(received)).isEqualTo(Sha256.hex(sent));
    assertThat(
            server
                .admin()
                .with("Range", "bytes=" + (Files.size(file) - block.length) + "-")
                .get(content)
                .is(206)
                .bytes())
        .isEqualTo(block);
  }

  @Test
  void aQueryThatWouldFillTheHeapIsRefusedAndTheServerGoesOn() {
    server
        .admin()
        .query("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } ORDER BY ?c ?f ?i")
        .refuses(413, "more memory");
    assertThat(server.admin().select("SELECT ?v { model:SB hb:version ?v }")).containsExactly("1");
  }
}
