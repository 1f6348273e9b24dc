package dev.tollgate.integration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;

/**
 * Portkey's webhook guardrail. The gateway passes a call on an HTTP error, so every answer is a
 * 200. Its {@code metadata} is the end client's to set, so it is never read.
 */
public final class Portkey implements Protocol {
  @Override
  public Reply answer(Question question) {
    boolean after = isAfter(question.body());
    String side = after ? "response" : "request";
    JsonNode json = question.body().path(side).path("json");
    if (!json.isObject() || json.isEmpty()) {
      // "text" is no substitute: it holds only the last message.
      throw Rejection.badEvent("\"" + side + ".json\" must hold the model's " + side + ".");
    }
    ObjectNode event = question.event(after ? "llm_output" : "llm_input");
    event.set("payload", json);
    if (after) {
      event.put("model", question.body().at("/request/json/model").textValue());
    }
    // Nothing ties the two hooks together, and the second is skipped when the provider fails.
    Decision decision =
        question.judge(event, after ? Caller.Charging.NONE : Caller.Charging.OUTRIGHT);
    if (!decision.allowed()) {
      return Reply.ok(refusal(decision.status(), Question.why(decision)));
    }
    ObjectNode answer = JsonNodeFactory.instance.objectNode().put("verdict", true);
    JsonNode masked = decision.masked();
    if (masked != null) {
      answer.putObject("transformedData").putObject(side).set("json", masked.required("payload"));
    }
    return Reply.ok(answer);
  }

  @Override
  public Reply refuse(Rejection rejection, JsonNode body) {
    return Reply.ok(refusal(rejection.status(), "Refused by Tollgate. " + rejection.message()));
  }

  /** Old gateways send no event type. */
  private static boolean isAfter(JsonNode body) {
    if (!body.hasNonNull("eventType")) {
      return !body.at("/response/json").isEmpty() || body.at("/response/statusCode").isNumber();
    }
    return switch (body.path("eventType").asText()) {
      case "beforeRequestHook" -> false;
      case "afterRequestHook" -> true;
      default ->
          throw Rejection.badEvent("\"eventType\" must be beforeRequestHook or afterRequestHook.");
    };
  }

  private static ObjectNode refusal(int status, String reason) {
    ObjectNode answer = JsonNodeFactory.instance.objectNode().put("verdict", false);
    answer.putObject("data").put("status", status).put("reason", reason);
    return answer;
  }
}
