package homburg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.testing.ServerProcess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A long table in a small heap, with the server killed in the middle of it. */
@Tag("slow")
class LargeImportTest {
  /** The size that is documented takes {@code -Dlarge.rows=100000}. */
  private static final int ROWS = Integer.getInteger("large.rows", 3_000);

  @Test
  void anImportThatIsCutOffIsFinishedByASecondRunWithoutDuplicates(@TempDir Path folder)
      throws IOException {
    byte[] table =
        ("title,creator,date,description,parent,pid\nAll,,,,,big:all\n"
                + IntStream.range(0, ROWS)
                    .mapToObj(
                        row ->
                            "Row "
                                + row
                                + ",Zola|Austen,1957-09-06,"
                                + "Some words. ".repeat(20)
                                + ",big:all,\n")
                    .collect(Collectors.joining()))
            .getBytes(StandardCharsets.UTF_8);

    try (ServerProcess server = ServerProcess.forHeavyWork(folder, "512m")) {
      JsonNode job = server.admin().send("POST", "/imports/csv", "text/csv", table).is(202).json();
      while (!job.path("phase").asText().equals("loading")
          || job.path("done").asInt() < ROWS / 10) {
        LockSupport.parkNanos(10_000_000);
        job = server.admin().get("/jobs/" + job.path("id").asText()).json();
        assertThat(job.path("state").asText()).as("%s", job).isEqualTo("running");
      }
      assertThat(job.path("total").asInt()).isEqualTo(ROWS + 1);
      assertThat(job.has("secondsLeft")).isTrue();
      server.kill();
    }
    try (ServerProcess server = ServerProcess.forHeavyWork(folder, "512m")) {
      JsonNode report =
          server.admin().awaitJob(server.admin().send("POST", "/imports/csv", "text/csv", table));
      assertThat(List.of(report.path("created").asInt(), report.path("unchanged").asInt()))
          .allMatch(count -> count >= ROWS / 10);
      assertThat(
              server
                  .admin()
                  .select(
                      "SELECT (COUNT(?s) AS ?n) (MAX(?v) AS ?last) { ?s hb:isPartOf"
                          + " <info:fedora/big:all> ; hb:version ?v }"))
          .containsExactly(ROWS + " 1");
    }
  }
}
