package dev.tollgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tollgate.app.Tollgate;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.policy.Policies;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "usage", description = "Show how the counters of a scope stand. Charges nothing.")
final class UsageCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "KEY=VALUE",
      description = "Scope values and other attributes, as in team=a. policy=NAME picks a policy.")
  Map<String, String> query = new LinkedHashMap<>();

  @Mixin SettingsOptions settings = new SettingsOptions();

  UsageCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Tollgate tollgate = settings.start(console);
    if (tollgate.store().isLocal()) {
      throw new CommandFailure(
          "name the table with --table or TOLLGATE_TABLE; for counters in a server's memory, ask its GET /v1/usage");
    }
    String policy = Objects.requireNonNullElse(query.remove("policy"), Policies.DEFAULT);
    try {
      byte[] limits = AnswerWriter.usage(tollgate.gate().usage(policy, query, Caller.trusted()));
      console.text().println(new String(limits, UTF_8));
      return Main.DONE;
    } catch (Rejection rejection) {
      throw new CommandFailure(rejection.message());
    }
  }
}
