package homburg.cli;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.commands.ServerClient;
import homburg.objects.Pid;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code homburg normalize}. */
@Command(
    name = "normalize",
    description =
        "Makes the preservation files that objects' models ask for, and prints the pid of each new"
            + " FILE.")
final class NormalizeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PID", arity = "1..*", description = "The objects.")
  List<String> pids = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "TYPE",
      description = "The file type to make in place of the model's, such as FFV1.")
  String fileType = "";

  @Option(
      names = "--again",
      description =
          "Makes the copies anew that Homburg made before, as new versions of their FILEs.")
  boolean again;

  @Mixin ServerClient client = new ServerClient();

  @Override
  public Integer call() {
    String query =
        "?again=" + again + (fileType.isEmpty() ? "" : "&as=" + ServerClient.segment(fileType));
    for (String pid : pids) {
      JsonNode made = client.post("/objects/" + new Pid(pid).inUrl() + "/normalize" + query);
      client.warn(made);
      made.path("files").forEach(file -> client.out().println(file.asText()));
    }
    return 0;
  }
}
