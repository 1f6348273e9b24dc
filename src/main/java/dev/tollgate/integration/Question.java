package dev.tollgate.integration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Reason;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One request in a protocol, and the gate to put it to.
 *
 * @param settings the query and the path's parameters: what the operator chose, not the end user
 */
public record Question(JsonNode body, Map<String, String> settings, Gate gate, Caller caller) {
  /** A new event, under the policy that the operator named, if any. */
  public ObjectNode event(String type) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("type", type)
        .put("policy", settings.get("policy"));
  }

  /** Throws a {@link Rejection} if the event could not be judged. */
  public Decision judge(ObjectNode event, Caller.Charging charging) {
    Answer answer = gate.judge(event, caller.charging(charging));
    if (answer instanceof Answer.Failure failure) {
      throw new Rejection(failure.status(), failure.code(), failure.message());
    }
    return (Decision) answer;
  }

  /** Why an event was refused, for a person or a model to read. */
  public static String why(Decision decision) {
    return decision.reasons().stream()
        .filter(reason -> reason.action().refuses())
        .map(Reason::message)
        .collect(Collectors.joining(" ", "Refused by Tollgate. ", ""));
  }
}
