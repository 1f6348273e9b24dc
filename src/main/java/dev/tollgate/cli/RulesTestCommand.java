package dev.tollgate.cli;

import dev.tollgate.app.BuiltIns;
import dev.tollgate.atr.Rule;
import dev.tollgate.atr.RuleCase;
import dev.tollgate.atr.RuleFile;
import dev.tollgate.atr.RuleSet;
import dev.tollgate.atr.RuleTester;
import dev.tollgate.atr.RuleTester.Outcome;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "test", description = "Run the cases of the installed rules, or of these.")
final class RulesTestCommand implements Callable<Integer> {
  private static final int FAILED_A_TEST = 1;

  private final Console console;

  @Parameters(paramLabel = "PATH", description = "A rule file, or a folder of them.")
  List<Path> paths = new ArrayList<>();

  RulesTestCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (paths.isEmpty()) {
      return run(BuiltIns.RULES, BuiltIns.cases());
    }
    List<RuleFile> files = RuleFile.readAll(paths, true);
    return run(
        RuleSet.of(files), files.stream().flatMap(file -> RuleCase.of(file).stream()).toList());
  }

  private int run(RuleSet rules, List<RuleCase> cases) {
    PrintWriter out = console.text();
    Map<String, List<RuleCase>> byRule =
        cases.stream().collect(Collectors.groupingBy(RuleCase::rule));
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    for (Rule rule : rules.rules()) {
      RuleTester tester = new RuleTester(rules, rule);
      if (!byRule.containsKey(rule.id())) {
        out.println(TerminalText.safe(rule.id() + " has no cases"));
      }
      for (RuleCase test : byRule.getOrDefault(rule.id(), List.of())) {
        Outcome outcome = tester.run(test);
        counts.merge(outcome, 1, Integer::sum);
        if (outcome != Outcome.PASSED) {
          String what =
              outcome == Outcome.NOT_EVALUATED
                  ? "cannot be evaluated"
                  : test.fires() ? "should fire, and did not" : "should not fire, and did";
          out.println(
              TerminalText.safe(
                  test.place()
                      + ": "
                      + rule.id()
                      + " "
                      + what
                      + ": "
                      + test.sample().path("description").asText("a case")));
        }
      }
    }
    int failed = counts.getOrDefault(Outcome.FAILED, 0);
    out.printf(
        "%d passed, %d failed, %d not evaluated%n",
        counts.getOrDefault(Outcome.PASSED, 0),
        failed,
        counts.getOrDefault(Outcome.NOT_EVALUATED, 0));
    return failed == 0 ? Main.DONE : FAILED_A_TEST;
  }
}
