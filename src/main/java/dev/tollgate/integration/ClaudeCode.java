package dev.tollgate.integration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Grant;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Claude Code's hooks. No objection is {@code {}}: "allow" would skip the user's own prompt.
 *
 * @param scope what the operator says of who is acting
 */
public record ClaudeCode(Map<String, String> scope) implements Protocol {
  private static final String NAME = "hook_event_name";
  private static final String PROMPT = "UserPromptSubmit";
  private static final String BEFORE = "PreToolUse";
  private static final String AFTER = "PostToolUse";
  private static final String FAILED = "PostToolUseFailure";
  private static final Set<String> TAGS = Set.of("type", "mode", "status");
  private static final Pattern TAG_VALUE = Pattern.compile("[a-z_]{1,16}");
  private static final Pattern FIELD_NAME = Pattern.compile("[A-Za-z0-9_]{1,40}");

  @Override
  public Reply answer(Question question) {
    JsonNode body = question.body();
    String hook = text(body, NAME);
    ObjectNode event;
    switch (hook) {
      case PROMPT ->
          event =
              question
                  .event("llm_input")
                  .put("id", body.path("prompt_id").textValue())
                  .put("content", text(body, "prompt"));
      case BEFORE ->
          event = toolEvent(question, "tool_call").set("tool_args", value(body, "tool_input"));
      case AFTER ->
          event = toolEvent(question, "tool_response").set("content", value(body, "tool_response"));
      case FAILED ->
          event = toolEvent(question, "tool_response").set("content", value(body, "error"));
      default -> {
        return Reply.ok(object());
      }
    }
    event.put("model", body.path("model").textValue());
    event.set("scope", scopeOf(question));
    return Reply.ok(verdict(hook, body, question.judge(event, Caller.Charging.OUTRIGHT)));
  }

  /** Always a 200, since any other status lets the action go ahead. */
  @Override
  public Reply refuse(Rejection rejection, JsonNode body) {
    return Reply.ok(refusal(body, "Refused by Tollgate. " + rejection.message()));
  }

  private static ObjectNode toolEvent(Question question, String type) {
    return question
        .event(type)
        .put("id", question.body().path("tool_use_id").textValue())
        .put("tool_name", text(question.body(), "tool_name"));
  }

  /** Claude Code makes the session's id itself, whereas its user can name an agent anything. */
  private ObjectNode scopeOf(Question question) {
    ObjectNode values = object();
    String session = question.body().path("session_id").textValue();
    Grant grant = question.caller().grant();
    boolean maySet =
        grant == null
            || (!grant.scope().containsKey("session")
                && (grant.maySet().contains("session") || grant.maySet().contains("*")));
    if (session != null && maySet) {
      values.put("session", session);
    }
    scope.forEach(values::put);
    return values;
  }

  private static ObjectNode verdict(String hook, JsonNode body, Decision decision) {
    if (!decision.allowed()) {
      return refusal(body, Question.why(decision));
    }
    JsonNode masked = decision.masked();
    ObjectNode answer = object();
    if (masked == null) {
      return answer;
    }
    if (hook.equals(BEFORE) && masked.has("tool_args")) {
      specific(answer, BEFORE).set("updatedInput", masked.get("tool_args"));
    } else if (hook.equals(AFTER) && masked.has("content")) {
      specific(answer, AFTER).set("updatedToolOutput", masked.get("content"));
    } else {
      return refusal(
          body,
          "Refused by Tollgate. The text holds a value that the policy masks, and this hook cannot rewrite it.");
    }
    return answer;
  }

  private static ObjectNode refusal(JsonNode body, String why) {
    ObjectNode answer = object();
    switch (body.path(NAME).asText()) {
      case PROMPT -> answer.put("decision", "block").put("reason", why);
      case BEFORE ->
          specific(answer, BEFORE)
              .put("permissionDecision", "deny")
              .put("permissionDecisionReason", why);
      case AFTER -> {
        // A block alone only adds a note: the model would still read the result.
        answer.put("decision", "block").put("reason", why);
        if (body.hasNonNull("tool_response")) {
          specific(answer, AFTER).set("updatedToolOutput", withheld(body.get("tool_response")));
        }
      }
      // With nothing to replace, or no telling which hook asks, only stopping is sure to hold.
      default -> {
        answer.put("continue", false).put("stopReason", why);
        if (!body.path(NAME).isTextual()) {
          answer.put("decision", "block").put("reason", why);
        }
      }
    }
    return answer;
  }

  /** Keeps the shape and its tags, or Claude Code would ignore the replacement. */
  private static JsonNode withheld(JsonNode value) {
    if (value.isArray()) {
      ArrayNode items = JsonNodeFactory.instance.arrayNode();
      value.forEach(item -> items.add(withheld(item)));
      return items;
    }
    if (value.isObject()) {
      ObjectNode members = object();
      for (Map.Entry<String, JsonNode> member : value.properties()) {
        String key = member.getKey();
        JsonNode inner = member.getValue();
        if (TAGS.contains(key) && TAG_VALUE.matcher(inner.asText()).matches()) {
          members.set(key, inner);
        } else if (FIELD_NAME.matcher(key).matches()) {
          members.set(key, withheld(inner));
        }
      }
      return members;
    }
    return value.isTextual() && !value.asText().isEmpty() ? TextNode.valueOf("[WITHHELD]") : value;
  }

  private static ObjectNode specific(ObjectNode answer, String hook) {
    return answer.putObject("hookSpecificOutput").put("hookEventName", hook);
  }

  private static String text(JsonNode body, String key) {
    if (!body.path(key).isTextual()) {
      throw Rejection.badEvent("The hook's input needs \"" + key + "\", as a string.");
    }
    return body.path(key).asText();
  }

  /** A tool may give null, a number or a flag, which is judged as its text. */
  private static JsonNode value(JsonNode body, String key) {
    if (!body.has(key)) {
      throw Rejection.badEvent("The hook's input needs \"" + key + "\".");
    }
    JsonNode value = body.path(key);
    return value.isContainerNode() ? value : TextNode.valueOf(value.asText());
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
