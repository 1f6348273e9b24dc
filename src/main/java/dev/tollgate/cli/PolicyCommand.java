package dev.tollgate.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "policy",
    description = "Work with policy files.",
    synopsisSubcommandLabel = "COMMAND")
final class PolicyCommand {
  private PolicyCommand() {}

  static CommandLine create(Console console) {
    return new CommandLine(new PolicyCommand()).addSubcommand(new PolicyValidateCommand(console));
  }
}
