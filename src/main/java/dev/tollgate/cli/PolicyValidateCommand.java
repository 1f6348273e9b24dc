package dev.tollgate.cli;

import dev.tollgate.app.Tollgate;
import dev.tollgate.config.ConfigException;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.PolicyLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "validate",
    description = "Load policies as eval and serve would, and report each file.")
final class PolicyValidateCommand implements Callable<Integer> {
  private final Console console;
  private int status = Main.DONE;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A policy file, or a folder of them.")
  List<Path> paths = new ArrayList<>();

  @Mixin RulesOption rules = new RulesOption();

  PolicyValidateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    PolicyLoader loader = Tollgate.policyLoader(rules.load(console));
    for (Path path : paths) {
      reporting(
          () ->
              Policies.files(path)
                  .forEach((name, file) -> reporting(() -> validate(loader, name, file))));
    }
    return status;
  }

  private void validate(PolicyLoader loader, String name, Path file) {
    loader.load(name, file);
    console.text().println(TerminalText.safe(file + ": valid"));
  }

  /** A fault in one file does not hide those in the next. */
  private void reporting(Runnable step) {
    try {
      step.run();
    } catch (ConfigException e) {
      String.valueOf(e.getMessage()).lines().forEach(console::complain);
      status = Main.BAD_INPUT;
    }
  }
}
