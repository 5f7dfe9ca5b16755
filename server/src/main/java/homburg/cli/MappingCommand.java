package homburg.cli;

import homburg.migration.Mapping;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code homburg mapping}. */
@Command(
    name = "mapping",
    description =
        "Prints the mapping from Islandora that 'import foxml' uses. Edit it, and pass it with"
            + " --mapping.")
@SuppressWarnings("NullAway.Init")
final class MappingCommand implements Runnable {
  @Spec CommandSpec command;

  @Override
  public void run() {
    command.commandLine().getOut().print(Mapping.standard());
  }
}
