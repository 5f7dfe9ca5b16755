package homburg.cli;

import homburg.commands.ServerClient;
import homburg.commands.Terminal;
import homburg.upkeep.UpkeepReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command whose job goes through the FILEs of some objects. */
abstract sealed class UpkeepCommand implements Callable<Integer> {
  @Mixin ServerClient client = new ServerClient();

  /** {@code homburg prepare}. */
  @Command(
      name = "prepare",
      description =
          "Makes the usual presentations of objects and of all below them, at low priority, and"
              + " exits 1 if any cannot be made.")
  static final class Prepare extends UpkeepCommand {
    @Parameters(paramLabel = "PID", arity = "1..*", description = "The objects.")
    List<String> pids = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException {
      return run("/prepare?" + query(pids), "Made %2$d presentations for %1$d files.");
    }
  }

  /** {@code homburg measure}. */
  @Command(
      name = "measure",
      description =
          "Reads the format and technical properties of stored files anew, and exits 1 if any"
              + " cannot be read.")
  static final class Measure extends UpkeepCommand {
    @Parameters(
        paramLabel = "PID",
        arity = "0..*",
        description = "The objects, with all below them.")
    List<String> pids = new ArrayList<>();

    @Option(names = "--all", description = "Every file of the repository.")
    boolean all;

    @Override
    public Integer call() throws InterruptedException {
      if (pids.isEmpty() != all) {
        throw client.wrongCall("Give some pids, or else --all.");
      }
      return run("/measure?" + (all ? "all=true" : query(pids)), "Measured %d files: %d changed.");
    }
  }

  static String query(List<String> pids) {
    return pids.stream()
        .map(pid -> "pid=" + ServerClient.segment(pid))
        .collect(Collectors.joining("&"));
  }

  int run(String path, String summary) throws InterruptedException {
    UpkeepReport report = client.await(client.post(path), UpkeepReport.class);
    for (UpkeepReport.Failure failure : report.failures()) {
      client.out().println("FAILED " + failure.pid() + ": " + Terminal.safe(failure.reason()));
    }
    client.out().println(String.format(Locale.ROOT, summary, report.files(), report.changed()));
    if (!report.stopped().isEmpty()) {
      client.err().println(report.stopped());
    }
    return report.failed() == 0 && report.stopped().isEmpty() ? 0 : 1;
  }
}
