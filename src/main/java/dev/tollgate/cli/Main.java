package dev.tollgate.cli;

import dev.tollgate.config.ConfigException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The jar's entry point. Only {@code serve} boots Quarkus. */
@Command(
    name = "tollgate",
    description = "Decides whether each step of an AI agent workflow may go ahead.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Main.Version.class)
public final class Main {
  static final int DONE = 0;
  static final int BAD_INPUT = 2;

  /** A new command is one file and one line here. */
  private static final List<Map.Entry<String, Function<Console, Object>>> COMMANDS =
      List.of(
          Map.entry("eval", EvalCommand::new),
          Map.entry("serve", ServeCommand::new),
          Map.entry("scan", ScanCommand::new),
          Map.entry("create-table", CreateTableCommand::new),
          Map.entry("credits", CreditsCommand::create),
          Map.entry("hook", HookCommand::create),
          Map.entry("rules", RulesCommand::create),
          Map.entry("calibrate", CalibrateCommand::new),
          Map.entry("keys", KeysCommand::create),
          Map.entry("policy", PolicyCommand::create),
          Map.entry("usage", UsageCommand::new));

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    // Looking these up by reflection slows every start, and no option has such a type.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // Unless it is named, the log manager complains when a library first asks for a logger.
    System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
    System.exit(run(Console.system(), args));
  }

  /** Runs one command and gives its exit status. Whatever goes wrong is told in plain words. */
  static int run(Console console, String... args) {
    try {
      return commandLine(console, args).execute(args);
    } catch (RuntimeException | Error e) {
      return report(console, e);
    }
  }

  private static CommandLine commandLine(Console console, String[] args) {
    CommandLine root = new CommandLine(new Main());
    // Reading a command's annotations takes time, so a run reads only those of its own.
    var named =
        COMMANDS.stream().filter(c -> args.length > 0 && c.getKey().equals(args[0])).toList();
    for (var command : named.isEmpty() ? COMMANDS : named) {
      root.addSubcommand(command.getKey(), command.getValue().apply(console));
    }
    return root.setOut(console.text())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, unused) -> reportUsage(console, e))
        .setExecutionExceptionHandler((e, command, parsed) -> report(console, e));
  }

  private static int reportUsage(Console console, ParameterException e) {
    CommandLine command = e.getCommandLine();
    console.complain(String.valueOf(e.getMessage()));
    if (!UnmatchedArgumentException.printSuggestions(e, console.err())) {
      command.usage(console.err());
    }
    return BAD_INPUT;
  }

  private static int report(Console console, Throwable failure) {
    if (failure instanceof CommandFailure || failure instanceof ConfigException) {
      String.valueOf(failure.getMessage()).lines().forEach(console::complain);
    } else if (failure instanceof OutOfMemoryError) {
      console.complain("out of memory: give Java more, as in JAVA_TOOL_OPTIONS=-Xmx1g");
    } else {
      console.complain("internal error: " + failure);
    }
    return BAD_INPUT;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"tollgate " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
