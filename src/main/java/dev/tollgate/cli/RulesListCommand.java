package dev.tollgate.cli;

import dev.tollgate.atr.Rule;
import dev.tollgate.atr.RuleFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description = "List the installed rules, or those in these files and folders.")
final class RulesListCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "PATH", description = "A rule file, or a folder of them.")
  List<Path> paths = new ArrayList<>();

  @Mixin RulesOption further = new RulesOption();

  RulesListCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Rule> rules =
        paths.isEmpty()
            ? further.load(console).rules()
            : RuleFile.readAll(paths, true).stream().map(RuleFile::rule).toList();
    Table table = new Table("Rule", "Severity", "Category", "Maturity", "Runs", "Title");
    for (Rule rule : rules) {
      String maturity = rule.maturity().name().toLowerCase(Locale.ROOT);
      table.add(
          rule.id(),
          rule.severity().wireName(),
          rule.category(),
          maturity,
          rule.runs() ? "yes" : "no",
          rule.title());
    }
    console.text().println(table.render().strip());
    return Main.DONE;
  }
}
