package dev.tollgate.cli;

import dev.tollgate.app.Tollgate;
import dev.tollgate.audit.Audit;
import dev.tollgate.audit.QueuedSink;
import dev.tollgate.server.Server;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Run the HTTP server.")
final class ServeCommand implements Callable<Integer> {
  private static final int AUDIT_BACKLOG_BYTES = 8 * 1024 * 1024;

  private final Console console;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
  String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
  int port = 8080;

  @Mixin SettingsOptions settings = new SettingsOptions();

  ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Tollgate tollgate = settings.start(console);
    if (!tollgate.countingInMemory().isEmpty()) {
      console.complain(
          "warning: counters are in memory, so a restart resets budgets and no other instance shares them. Set --table to keep them.");
    }
    QueuedSink lines =
        QueuedSink.start(console.out(), AUDIT_BACKLOG_BYTES, console.clock(), console::complain);
    tollgate.audit().forServer(lines, Audit.isOn(console.environment()));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> lines.close(Duration.ofSeconds(5))));
    return Server.run(tollgate, host, port);
  }
}
