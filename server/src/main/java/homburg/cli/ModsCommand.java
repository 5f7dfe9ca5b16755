package homburg.cli;

import homburg.commands.ServerClient;
import homburg.commands.Terminal;
import homburg.migration.ModsUpdate;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code homburg mods}. */
@Command(
    name = "mods",
    description = "Edits the rules by which MODS records give statements, and applies them.")
final class ModsCommand {
  @Command(
      name = "rules",
      description = "Prints the rules that are in force, or puts others in force.")
  void rules(
      @Parameters(paramLabel = "FILE", arity = "0..1", description = "The new rules.")
          @Nullable Path file,
      @Mixin ServerClient client)
      throws IOException {
    HttpRequest.Builder request = client.request("/mods/rules");
    if (file == null) {
      client.out().print(client.send(request).body());
      return;
    }
    if (!Files.isRegularFile(file)) {
      throw client.wrongCall("There is no file " + file + ".");
    }
    client.send(
        request.header("Content-Type", "text/turtle").PUT(HttpRequest.BodyPublishers.ofFile(file)));
    client
        .out()
        .println("The rules are in force. 'homburg mods update' applies them to what is stored.");
  }

  @Command(
      name = "update",
      description =
          "Gives each object the statements of its MODS record, unless it has been edited since"
              + " that was read.")
  int update(@Mixin ServerClient client) throws InterruptedException {
    ModsUpdate.Report report = client.await(client.post("/mods/update"), ModsUpdate.Report.class);
    report.problems().forEach(problem -> client.err().println(Terminal.safe(problem)));
    client
        .out()
        .println(
            "Objects with a record: %d checked, %d updated, %d published."
                .formatted(report.checked(), report.updated(), report.published()));
    return report.problems().isEmpty() ? 0 : 1;
  }
}
