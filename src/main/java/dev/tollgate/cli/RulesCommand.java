package dev.tollgate.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "rules",
    description = "Work with threat rules.",
    synopsisSubcommandLabel = "COMMAND")
final class RulesCommand {
  private RulesCommand() {}

  static CommandLine create(Console console) {
    return new CommandLine(new RulesCommand())
        .addSubcommand(new RulesListCommand(console))
        .addSubcommand(new RulesValidateCommand(console))
        .addSubcommand(new RulesTestCommand(console));
  }
}
