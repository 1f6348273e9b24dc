package dev.tollgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.app.BuiltIns;
import dev.tollgate.atr.Calibration;
import dev.tollgate.atr.Rule;
import dev.tollgate.atr.Scanner;
import dev.tollgate.cli.input.EventStream;
import dev.tollgate.event.EventReader;
import dev.tollgate.event.Part;
import dev.tollgate.event.Rejection;
import dev.tollgate.match.Budget;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "calibrate", description = "Count how often each rule fires on harmless events.")
final class CalibrateCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Harmless events. Default: standard input.")
  String file = "-";

  CalibrateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Scanner scanner = BuiltIns.RULES.select(Rule::isLive);
    Calibration calibration = new Calibration();
    try (InputStream in = file.equals("-") ? console.in() : new FileInputStream(file)) {
      EventStream events = new EventStream(in);
      try {
        for (JsonNode event = events.next(); event != null; event = events.next()) {
          for (Part part : EventReader.read(event).parts()) {
            calibration.read(part.type(), part.length());
            scanner.scan(part).forEach(threat -> calibration.fired(part.type(), threat));
          }
        }
      } catch (Rejection | Budget.Spent bad) {
        throw new CommandFailure("line " + events.line() + ": " + bad.getMessage(), bad);
      }
    } catch (IOException e) {
      throw new CommandFailure("cannot read " + e.getMessage(), e);
    }
    console.text().println(calibration.toJson());
    return Main.DONE;
  }
}
