package dev.tollgate.cli;

import dev.tollgate.app.Tollgate;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "eval", description = "Judge events, and print one decision a line.")
final class EvalCommand implements Callable<Integer> {
  private static final String STDIN = "-";

  private final Console console;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "JSON Lines, a JSON array or pretty-printed objects. Default: standard input.")
  String file = STDIN;

  @Option(names = "--summary", description = "Print tables for a person instead.")
  boolean summary;

  @Option(names = "--replay", description = "Count each event at its own timestamp.")
  boolean replay;

  @Mixin SettingsOptions settings = new SettingsOptions();

  EvalCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    boolean piped = file.equals(STDIN);
    // Unlike the stream of Files.newInputStream, this one can say what waits in a named pipe.
    try (InputStream in = piped ? console.in() : new FileInputStream(file)) {
      Tollgate tollgate = settings.start(console);
      if (replay && !tollgate.store().isLocal()) {
        console.complain("warning: this replay charges the counters in the table");
      }
      Gate gate = tollgate.gate();
      EvalRun run =
          new EvalRun(
              replay
                  ? new Replay(gate, console.clock().instant())
                  : event -> gate.judge(event, Caller.trusted()),
              console,
              summary);
      // Decisions that scroll up the same screen are progress enough.
      boolean shown = console.errIsTerminal() && (summary || !console.outIsTerminal());
      long size = piped ? 0 : new File(file).length();
      return run.over(in, new Progress(console.err(), console.clock(), size, shown));
    } catch (IOException e) {
      throw new CommandFailure(
          "cannot read " + (piped ? "standard input: " : "") + e.getMessage(), e);
    }
  }
}
