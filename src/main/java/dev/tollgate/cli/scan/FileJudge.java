package dev.tollgate.cli.scan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tollgate.cli.scan.Outcome.Located;
import dev.tollgate.cli.scan.Outcome.Status;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Finding;
import dev.tollgate.decision.Reason;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;

/** Puts one file's text to the gate, charging no counter. */
public final class FileJudge {
  private final Gate gate;

  public FileJudge(Gate gate) {
    this.gate = gate;
  }

  /** Empty if the file is neither a skill's nor a tool list. */
  Optional<Outcome> judge(Path path, String text, boolean skill) {
    Optional<ToolList> tools = Optional.empty();
    String start = text.stripLeading();
    try {
      if (start.startsWith("{") || start.startsWith("[")) {
        tools = ToolList.in(Json.parse(text));
      }
    } catch (Rejection e) {
      if (path.toString().toLowerCase(Locale.ROOT).endsWith(".json") && ToolList.resembles(text)) {
        return Optional.of(Outcome.failed(path, e.message()));
      }
    }
    if (tools.isPresent()) {
      ToolList list = tools.get();
      return Optional.of(
          outcome(
              path,
              list.event(),
              finding -> {
                String pointer = list.pointer(finding.field());
                return new Located(finding, Lines.ofPointer(text, pointer), pointer);
              }));
    }
    if (!skill) {
      return Optional.empty();
    }
    JsonNode event =
        JsonNodeFactory.instance.objectNode().put("type", "skill").put("content", text);
    return Optional.of(
        outcome(path, event, finding -> new Located(finding, Lines.of(text, finding), null)));
  }

  private Outcome outcome(Path path, JsonNode event, Function<Finding, Located> locate) {
    Answer answer = gate.judge(event, Caller.trusted().charging(Caller.Charging.NONE));
    if (answer instanceof Answer.Failure failure) {
      return Outcome.failed(path, failure.message());
    }
    Decision decision = (Decision) answer;
    Status status = decision.allowed() ? Status.PASSED : Status.BLOCKED;
    StringJoiner message = new StringJoiner(" ");
    for (Reason reason : decision.reasons()) {
      message.add(reason.message());
      if (reason.ground() == Reason.Ground.CHECK_FAILED) {
        status = Status.FAILED;
      }
    }
    if (decision.findingsOmitted() > 0) {
      message.add(decision.findingsOmitted() + " more findings are not listed.");
    }
    return new Outcome(
        path, status, message.toString(), decision.findings().stream().map(locate).toList());
  }
}
