package dev.tollgate.integration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Reason;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import java.util.Map;

/** Bedrock's {@code ApplyGuardrail}. The guardrail's id names a policy; its version is ignored. */
public final class ApplyGuardrail implements Protocol {
  /** The header that AWS SDKs keep the same over the retries of one call. */
  public static final String INVOCATION_ID = "amz-sdk-invocation-id";

  private static final String INTERVENED = "GUARDRAIL_INTERVENED";

  @Override
  public Reply answer(Question question) {
    String source = question.body().path("source").asText();
    boolean input = source.equals("INPUT");
    if (!input && !source.equals("OUTPUT")) {
      throw Rejection.badEvent("\"source\" must be INPUT or OUTPUT.");
    }
    ObjectNode event =
        question
            .event(input ? "llm_input" : "llm_output")
            .put("id", question.settings().get(INVOCATION_ID));
    String guardrail = event.path("policy").asText();
    if (guardrail.startsWith("arn:")) {
      event.put("policy", guardrail.substring(guardrail.lastIndexOf('/') + 1));
    }
    // As a Converse message, each block is judged and masked in its own place.
    ObjectNode payload = event.putObject("payload");
    ObjectNode message =
        input
            ? payload.putArray("messages").addObject().put("role", "user")
            : payload.putObject("output").putObject("message").put("role", "assistant");
    message.set("content", texts(question.body().path("content")));

    Decision decision =
        question.judge(event, input ? Caller.Charging.OUTRIGHT : Caller.Charging.NONE);
    if (decision.status() == Reason.Ground.CHECK_FAILED.status()) {
      return error(decision.status(), Question.why(decision));
    }
    return Reply.ok(
        result(
            decision, input ? "/payload/messages/0/content" : "/payload/output/message/content"));
  }

  @Override
  public Reply refuse(Rejection rejection, JsonNode body) {
    return error(rejection.status(), rejection.message());
  }

  private static ArrayNode texts(JsonNode content) {
    if (!content.isArray() || content.isEmpty()) {
      throw Rejection.badEvent("\"content\" must be a list of at least one block.");
    }
    ArrayNode texts = JsonNodeFactory.instance.arrayNode();
    for (int i = 0; i < content.size(); i++) {
      JsonNode block = content.path(i);
      JsonNode text = block.path("text").path("text");
      if (text.isTextual()) {
        texts.addObject().set("text", text);
      } else if (block.hasNonNull("text") || !block.path("image").isObject()) {
        throw Rejection.badEvent(
            "content[" + i + "] must be {\"text\":{\"text\":\"...\"}} or an image.");
      }
    }
    return texts;
  }

  private static ObjectNode result(Decision decision, String maskedBlocks) {
    ObjectNode result = JsonNodeFactory.instance.objectNode().put("action", "NONE");
    ArrayNode outputs = result.putArray("outputs");
    ObjectNode assessment = result.putArray("assessments").addObject();
    JsonNode masked = decision.masked();
    if (!decision.allowed()) {
      String why = Question.why(decision);
      result.put("action", INTERVENED).put("actionReason", why);
      outputs.addObject().put("text", why);
      ArrayNode topics = assessment.putObject("topicPolicy").putArray("topics");
      for (Reason reason : decision.reasons()) {
        if (reason.action().refuses()) {
          detected(topics, reason, "BLOCKED").put("type", "DENY");
        }
      }
    } else if (masked != null) {
      result.put("action", INTERVENED).put("actionReason", "Masked by Tollgate.");
      masked.requiredAt(maskedBlocks).forEach(outputs::add);
      ObjectNode sensitive = assessment.putObject("sensitiveInformationPolicy");
      sensitive.putArray("piiEntities");
      ArrayNode regexes = sensitive.putArray("regexes");
      for (Reason reason : decision.reasons()) {
        if (reason.action() == Action.MASK) {
          detected(regexes, reason, "ANONYMIZED");
        }
      }
    }
    // These are the units that AWS bills for, and it has billed none.
    result
        .putObject("usage")
        .put("topicPolicyUnits", 0)
        .put("contentPolicyUnits", 0)
        .put("wordPolicyUnits", 0)
        .put("sensitiveInformationPolicyUnits", 0)
        .put("sensitiveInformationPolicyFreeUnits", 0)
        .put("contextualGroundingPolicyUnits", 0);
    return result;
  }

  private static ObjectNode detected(ArrayNode list, Reason reason, String action) {
    return list.addObject()
        .put("name", reason.control())
        .put("action", action)
        .put("detected", true);
  }

  /** SDKs throw on any of these, so the caller does not go ahead. */
  private static Reply error(int status, String message) {
    String type =
        switch (status) {
          case 401, 403 -> "AccessDeniedException";
          case 404 -> "ResourceNotFoundException";
          case 429 -> "ThrottlingException";
          case 503 -> "ServiceUnavailableException";
          default -> status < 500 ? "ValidationException" : "InternalServerException";
        };
    return new Reply(
        status,
        Map.of("x-amzn-ErrorType", type),
        JsonNodeFactory.instance.objectNode().put("message", message));
  }
}
