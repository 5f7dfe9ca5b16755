package homburg.cli;

import homburg.commands.CommandProvider;
import homburg.commands.Environment;
import homburg.commands.Terminal;
import homburg.core.HomburgException;
import homburg.disk.DataFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.slf4j.bridge.SLF4JBridgeHandler;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code homburg} command. */
@Command(
    name = "homburg",
    description = "A digital object repository.",
    footer =
        "Variables: HOMBURG_URL and HOMBURG_TOKEN for client commands; HOMBURG_FFMPEG and"
            + " HOMBURG_NODE for programs of your own; HOMBURG_PLUGINS; HOMBURG_LOG=DEBUG;"
            + " JAVA_OPTS.",
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    versionProvider = Main.Release.class)
public final class Main implements Supplier<Environment> {
  private static final List<Class<?>> COMMANDS =
      List.of(
          ServeCommand.class,
          DepositCommand.class,
          ImportCommand.class,
          ExportCommand.class,
          MappingCommand.class,
          ModsCommand.class,
          CheckRightsCommand.class,
          QueryCommand.class,
          NormalizeCommand.class,
          UpkeepCommand.Prepare.class,
          UpkeepCommand.Measure.class,
          ScanCommand.Verify.class,
          ScanCommand.Reindex.class,
          RepairCommand.class,
          MoveCommand.class,
          PurgeCommand.class,
          UserCommand.class);

  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @CommandLine.Option(
      names = "--version",
      versionHelp = true,
      description = "Shows the release, and the newest format that it reads.")
  boolean version;

  static final class Release implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "Homburg "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            + ", format "
            + DataFolder.FORMAT
      };
    }
  }

  private final Environment environment;

  private Main(Environment environment) {
    this.environment = environment;
  }

  @Override
  public Environment get() {
    return environment;
  }

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
    System.exit(
        run(
            System.getenv(),
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  /** Every command, with those of the plug-ins. */
  public static CommandLine commands(Map<String, String> variables) {
    return commands(new Environment(variables, List.of()), "");
  }

  /**
   * Reading the options of every command takes a tenth of a second, so a base command that is named
   * is read alone, and without a look at the plug-ins.
   */
  private static CommandLine commands(Environment environment, String named) {
    CommandLine main = new CommandLine(new Main(environment));
    for (Class<?> command : COMMANDS) {
      if (command.getAnnotation(Command.class).name().equals(named)) {
        return main.addSubcommand(command);
      }
    }
    COMMANDS.forEach(main::addSubcommand);
    for (CommandProvider plugIn : environment.plugIns().all(CommandProvider.class)) {
      try {
        plugIn.commands().forEach(main::addSubcommand);
      } catch (CommandLine.InitializationException e) {
        throw HomburgException.invalid(
            "A command of %s cannot be added (%s). Replace or remove that plug-in."
                .formatted(plugIn.getClass().getName(), e.getMessage()));
      }
    }
    return main;
  }

  /** Runs a command, and returns its exit code. */
  public static int run(
      Map<String, String> variables, PrintWriter out, PrintWriter err, String... arguments) {
    try (Environment environment = new Environment(variables, List.of(arguments))) {
      return commands(environment, arguments.length == 0 ? "" : arguments[0])
          .setOut(out)
          .setErr(err)
          // A title or a file name may start with @.
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
          .execute(arguments);
    } catch (HomburgException | UncheckedIOException e) {
      return report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Prints a failure that a user can act on, and throws any other. */
  private static <E extends Exception> int report(E failure, PrintWriter err) throws E {
    Throwable cause =
        failure instanceof UncheckedIOException unchecked ? unchecked.getCause() : failure;
    if (!(cause instanceof HomburgException || cause instanceof IOException)) {
      throw failure;
    }
    String message = cause instanceof HomburgException ? cause.getMessage() : cause.toString();
    err.println("homburg: " + Terminal.safe(String.valueOf(message)));
    return 1;
  }
}
