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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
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
              List.of(list.event()),
              finding -> {
                String pointer = list.pointer(finding.field());
                return new Located(finding, Lines.ofPointer(text, pointer), pointer);
              }));
    }
    if (!skill) {
      return Optional.empty();
    }
    // Skill events run a narrow selection of rules, which leaves out plain prompt injection.
    List<JsonNode> events = List.of(event("skill", text), event("tool_response", text));
    return Optional.of(
        outcome(path, events, finding -> new Located(finding, Lines.of(text, finding), null)));
  }

  private static JsonNode event(String type, String text) {
    return JsonNodeFactory.instance.objectNode().put("type", type).put("content", text);
  }

  private Outcome outcome(Path path, List<JsonNode> events, Function<Finding, Located> locate) {
    Set<Finding> findings = new LinkedHashSet<>();
    Set<String> messages = new LinkedHashSet<>();
    boolean failed = false;
    boolean blocked = false;
    for (JsonNode event : events) {
      Answer answer = gate.judge(event, Caller.trusted().charging(Caller.Charging.NONE));
      if (answer instanceof Decision decision) {
        blocked |= !decision.allowed();
        findings.addAll(decision.findings());
        for (Reason reason : decision.reasons()) {
          failed |= reason.ground() == Reason.Ground.CHECK_FAILED;
          messages.add(reason.message());
        }
        if (decision.findingsOmitted() > 0) {
          messages.add(decision.findingsOmitted() + " more findings are not listed.");
        }
      } else if (answer instanceof Answer.Failure failure) {
        failed = true;
        messages.add(failure.message());
      }
    }
    Status judged = blocked ? Status.BLOCKED : Status.PASSED;
    return new Outcome(
        path,
        failed ? Status.FAILED : judged,
        String.join(" ", messages),
        findings.stream().map(locate).toList());
  }
}
