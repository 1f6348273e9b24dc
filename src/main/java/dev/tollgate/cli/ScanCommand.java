package dev.tollgate.cli;

import dev.tollgate.cli.scan.FileJudge;
import dev.tollgate.cli.scan.JsonReport;
import dev.tollgate.cli.scan.Outcome;
import dev.tollgate.cli.scan.Outcome.Located;
import dev.tollgate.cli.scan.Outcome.Status;
import dev.tollgate.cli.scan.SarifReport;
import dev.tollgate.cli.scan.Walk;
import dev.tollgate.decision.Finding;
import dev.tollgate.event.Json;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "scan", description = "Check skill files and MCP tool lists.")
final class ScanCommand implements Callable<Integer> {
  private static final int BLOCKED = 1;

  private final Console console;

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files, or folders to walk.")
  List<Path> paths = new ArrayList<>();

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or sarif.")
  String format = "text";

  @Mixin SettingsOptions settings = new SettingsOptions();

  ScanCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (!List.of("text", "json", "sarif").contains(format)) {
      throw new CommandFailure("--format must be text, json or sarif, not '" + format + "'");
    }
    if (paths.contains(Path.of(""))) {
      throw new CommandFailure("a path is empty");
    }
    List<Outcome> outcomes = Walk.over(paths, new FileJudge(settings.start(console).gate()));
    PrintWriter out = console.text();
    switch (format) {
      case "json" -> out.println(Json.compact(JsonReport.of(outcomes)));
      case "sarif" -> out.println(Json.compact(SarifReport.of(outcomes)));
      default -> print(outcomes, out);
    }
    if (out.checkError()) {
      throw new CommandFailure("cannot write the report");
    }
    if (outcomes.stream().allMatch(outcome -> outcome.status() == Status.SKIPPED)) {
      console.complain("warning: found no skill file or tool list");
    }
    long failed = Status.FAILED.countIn(outcomes);
    if (failed > 0) {
      console.complain("the scan is incomplete: " + failed + " of the paths could not be checked");
      return Main.BAD_INPUT;
    }
    return Status.BLOCKED.countIn(outcomes) > 0 ? BLOCKED : Main.DONE;
  }

  private static void print(List<Outcome> outcomes, PrintWriter out) {
    for (Outcome outcome : outcomes) {
      for (Located located : outcome.findings()) {
        Finding finding = located.finding();
        String place = outcome.path() + (located.line() == null ? "" : ":" + located.line());
        String rule = finding.severity().wireName() + " " + finding.rule();
        String via = finding.via() == null ? "" : " (via " + finding.via() + ")";
        out.println(TerminalText.safe(place + ": " + rule + " " + finding.title() + via));
        out.println("    " + TerminalText.safe(finding.excerpt()));
      }
      if (!outcome.message().isEmpty()) {
        String verdict = outcome.status().wireName() + ". " + outcome.message();
        out.println(TerminalText.safe(outcome.path() + ": " + verdict));
      }
    }
    out.println(
        Arrays.stream(Status.values())
            .map(status -> status.countIn(outcomes) + " " + status.wireName())
            .collect(Collectors.joining(", ")));
  }
}
