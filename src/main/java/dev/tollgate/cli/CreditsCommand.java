package dev.tollgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tollgate.admin.Members;
import dev.tollgate.app.Tollgate;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.decision.Balance;
import dev.tollgate.gate.Caller;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "credits",
    description = "Work with prepaid balances.",
    synopsisSubcommandLabel = "COMMAND")
final class CreditsCommand {
  private CreditsCommand() {}

  static CommandLine create(Console console) {
    return new CommandLine(new CreditsCommand()).addSubcommand(new Add(console));
  }

  @Command(name = "add", description = "Top up a balance, once for each id, and print it.")
  static final class Add extends OperatorCommand {
    @Option(
        names = "--id",
        required = true,
        paramLabel = "ID",
        description = "Names this top-up, so that a repeat adds nothing.")
    String id = "";

    @Option(
        names = "--control",
        required = true,
        paramLabel = "NAME",
        description = "The credits control.")
    String control = "";

    @Option(
        names = "--amount",
        required = true,
        paramLabel = "AMOUNT",
        description = "What to add, as in '5 USD'.")
    String amount = "";

    @Parameters(
        paramLabel = "KEY=VALUE",
        description = "The scope, as in team=a. policy=NAME picks a policy.")
    Map<String, String> values = new LinkedHashMap<>();

    Add(Console console) {
      super(console);
    }

    @Override
    List<String> run(Tollgate tollgate) {
      Members asked =
          new Members(request(values).put("id", id).put("control", control).put("amount", amount));
      Balance balance = tollgate.credits().add(asked, Caller.trusted());
      return List.of(new String(AnswerWriter.usage(List.of(balance)), UTF_8));
    }
  }
}
