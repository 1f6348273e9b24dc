package dev.tollgate.integration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** LiteLLM's Generic Guardrail API. It sends no usage, so a call is charged its estimate. */
public final class LiteLlm implements Protocol {
  /** A member that holds one of the strings that LiteLLM can put back. */
  private record Slot(ObjectNode holder, String key) {
    String text() {
      return holder.path(key).asText();
    }
  }

  @Override
  public Reply answer(Question question) {
    JsonNode body = question.body();
    String side = body.path("input_type").asText();
    boolean request = side.equals("request");
    if (!request && !side.equals("response")) {
      throw Rejection.badEvent("\"input_type\" must be \"request\" or \"response\".");
    }
    List<String> texts = texts(body);
    ObjectNode payload = request ? request(body, texts) : response(body, texts);
    ObjectNode event = question.event(request ? "llm_input" : "llm_output");
    event.set("payload", payload);
    event.set("id", body.get("litellm_call_id"));
    event.set("model", body.get("model"));
    // These belong to the virtual key. The end user's id and the trace id are the client's word.
    ObjectNode scope = event.putObject("scope");
    for (String key : List.of("org", "team", "user")) {
      scope.set(key, body.path("request_data").get("user_api_key_" + key + "_id"));
    }
    // A stream's text comes again every few chunks, so only the request is counted.
    Decision decision =
        question.judge(event, request ? Caller.Charging.OUTRIGHT : Caller.Charging.NONE);
    if (!decision.allowed()) {
      return Reply.ok(blocked(Question.why(decision)));
    }
    JsonNode masked = decision.masked();
    return Reply.ok(
        masked == null ? action("NONE") : rewritten(texts, payload, masked.path("payload")));
  }

  /** LiteLLM can be set to forgive a 5xx, so our own failures are a plain block. */
  @Override
  public Reply refuse(Rejection rejection, JsonNode body) {
    return new Reply(
        rejection.status() >= 500 ? 200 : rejection.status(),
        Map.of(),
        blocked("Tollgate could not check this call. " + rejection.message()));
  }

  private static ObjectNode request(JsonNode body, List<String> texts) {
    ObjectNode payload = JsonNodeFactory.instance.objectNode();
    ArrayNode messages = payload.putArray("messages").addAll(list(body, "structured_messages"));
    ArrayNode calls = list(body, "tool_calls");
    if (messages.isEmpty() && !calls.isEmpty()) {
      messages.addObject().put("role", "assistant").set("tool_calls", calls);
    }
    // Only the messages have roles, but a text that they lack must be judged all the same.
    Set<String> present = new HashSet<>();
    slots(payload).forEach(slot -> present.add(slot.text()));
    for (String text : texts) {
      if (!present.contains(text)) {
        messages.addObject().put("role", "user").put("content", text);
      }
    }
    ArrayNode tools = list(body, "tools");
    return tools.isEmpty() ? payload : payload.set("tools", tools);
  }

  private static ObjectNode response(JsonNode body, List<String> texts) {
    ObjectNode payload = JsonNodeFactory.instance.objectNode();
    ArrayNode choices = payload.putArray("choices");
    for (String text : texts) {
      choices.addObject().putObject("message").put("role", "assistant").put("content", text);
    }
    ArrayNode calls = list(body, "tool_calls");
    if (!calls.isEmpty()) {
      choices.addObject().putObject("message").put("role", "assistant").set("tool_calls", calls);
    }
    return payload;
  }

  /** Each mask that the answer carries is undone in a copy; any that is left cannot be carried. */
  private static ObjectNode rewritten(List<String> texts, ObjectNode sent, JsonNode masked) {
    ObjectNode rest = masked.deepCopy();
    List<Slot> before = slots(sent);
    List<Slot> after = slots(rest);
    Set<String> carried = new HashSet<>(texts);
    Map<String, String> masks = new HashMap<>();
    for (int i = 0; i < before.size(); i++) {
      String text = before.get(i).text();
      Slot slot = after.get(i);
      if (carried.contains(text)
          && !text.equals(slot.text())
          && masks.computeIfAbsent(text, unused -> slot.text()).equals(slot.text())) {
        slot.holder().put(slot.key(), text);
      }
    }
    ObjectNode answer = action("GUARDRAIL_INTERVENED");
    ArrayNode replaced = answer.putArray("texts");
    texts.forEach(text -> replaced.add(masks.getOrDefault(text, text)));
    if (!sent.path("tools").equals(rest.path("tools"))) {
      answer.set("tools", rest.replace("tools", sent.get("tools")));
    }
    return rest.equals(sent)
        ? answer
        : blocked(
            "Refused by Tollgate. A value must be masked where LiteLLM cannot replace it,"
                + " such as in a tool call.");
  }

  private static List<Slot> slots(JsonNode payload) {
    List<JsonNode> messages = new ArrayList<>();
    payload.path("messages").forEach(messages::add);
    payload.path("choices").forEach(choice -> messages.add(choice.path("message")));
    List<Slot> slots = new ArrayList<>();
    for (JsonNode message : messages) {
      addSlot(message, "content", slots);
      message.path("content").forEach(part -> addSlot(part, "text", slots));
    }
    return slots;
  }

  private static void addSlot(JsonNode holder, String key, List<Slot> slots) {
    if (holder instanceof ObjectNode object && object.path(key).isTextual()) {
      slots.add(new Slot(object, key));
    }
  }

  private static List<String> texts(JsonNode body) {
    List<String> texts = new ArrayList<>();
    for (JsonNode text : list(body, "texts")) {
      if (!text.isTextual()) {
        throw Rejection.badEvent("\"texts\" must hold only strings.");
      }
      texts.add(text.asText());
    }
    return texts;
  }

  private static ArrayNode list(JsonNode body, String key) {
    if (body.path(key) instanceof ArrayNode items) {
      return items;
    }
    if (body.hasNonNull(key)) {
      throw Rejection.badEvent("\"" + key + "\" must be a list.");
    }
    return JsonNodeFactory.instance.arrayNode();
  }

  private static ObjectNode blocked(String reason) {
    return action("BLOCKED").put("blocked_reason", reason);
  }

  private static ObjectNode action(String name) {
    return JsonNodeFactory.instance.objectNode().put("action", name);
  }
}
