package homburg.cli;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.commands.FormBody;
import homburg.commands.ServerClient;
import homburg.core.HomburgException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code homburg deposit}. */
@Command(name = "deposit", description = "Deposits files as one object, and prints its pid.")
final class DepositCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description = "The object's files. A collection needs none.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--title",
      paramLabel = "T",
      description = "The title (default: that of a score, or else the first file's name).")
  String title = "";

  @Option(names = "--pid", paramLabel = "P", description = "The pid (default: a new uuid).")
  String pid = "";

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "The content model (default: by the content).")
  String model = "";

  @Option(
      names = "--rights",
      paramLabel = "R",
      description =
          "public, view-only, private or a RIGHTS pid (default: the parent's, else private).")
  String rights = "";

  @Option(names = "--parent", paramLabel = "P", description = "The collection that it is part of.")
  String parent = "";

  @Option(
      names = "--field",
      paramLabel = "NAME=VALUE",
      description = "Any other field, such as creator=… or state=draft. Repeatable.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--normalize",
      description = "Also makes the preservation files that the model asks for.")
  boolean normalize;

  @Option(
      names = "--key",
      paramLabel = "K",
      description = "An idempotency key, which makes it safe to run the same command again.")
  String key = "";

  @Mixin ServerClient client = new ServerClient();

  @Override
  public Integer call() throws IOException {
    if (files.isEmpty() && title.isEmpty()) {
      throw client.wrongCall("Give a FILE, or --title for an object without one.");
    }
    FormBody form =
        new FormBody()
            .field("title", title)
            .field("pid", pid)
            .field("model", model)
            .field("rights", rights)
            .field("parent", parent);
    if (normalize) {
      form.field("normalize", "true");
    }
    for (String field : fields) {
      String[] pair = field.split("=", 2);
      if (pair.length < 2) {
        throw client.wrongCall("--field takes NAME=VALUE, not '" + field + "'.");
      }
      form.field(pair[0], pair[1]);
    }
    for (Path file : files) {
      if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
        throw HomburgException.invalid(file + " is not a file that can be read.");
      }
      form.file("file", file);
    }
    JsonNode made =
        client.post(
            client.request("/objects").header("Idempotency-Key", ServerClient.segment(key)), form);
    client.warn(made);
    client.out().println(made.path("pid").asText());
    return 0;
  }
}
