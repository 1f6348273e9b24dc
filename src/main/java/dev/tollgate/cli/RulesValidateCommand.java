package dev.tollgate.cli;

import dev.tollgate.atr.RuleCase;
import dev.tollgate.atr.RuleFile;
import dev.tollgate.config.ConfigException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "validate", description = "Load rules, and report errors and slow patterns.")
final class RulesValidateCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A rule file, or a folder of them.")
  List<Path> paths = new ArrayList<>();

  RulesValidateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<RuleFile> valid = new ArrayList<>();
    int invalid = 0;
    int cases = 0;
    for (Path path : RuleFile.atLeastOneUnder(paths)) {
      try {
        RuleFile file = RuleFile.read(path, true);
        cases += RuleCase.of(file).size();
        file.warnings().forEach(console::complain);
        valid.add(file);
      } catch (ConfigException e) {
        console.complain(String.valueOf(e.getMessage()));
        invalid++;
      }
    }
    RuleFile.requireDistinctIds(valid);
    console.text().printf("%d valid, with %d cases; %d invalid%n", valid.size(), cases, invalid);
    return invalid == 0 ? Main.DONE : Main.BAD_INPUT;
  }
}
