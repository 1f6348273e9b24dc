package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** MCP's JSON-RPC messages, alone or in a batch. All that a server sends is a tool's word. */
final class McpPayload {
  private McpPayload() {}

  static boolean matches(JsonNode value) {
    JsonNode first = value.isArray() ? value.path(0) : value;
    boolean conversation =
        Conversation.TURNS.stream().anyMatch(first::has)
            || first.has("choices")
            || first.has("candidates")
            || first.has("output");
    return !conversation && (first.has("jsonrpc") || isCall(first));
  }

  static EventType type(JsonNode value) {
    EventType type = EventType.LLM_INPUT;
    for (JsonNode message : value.isArray() ? value : List.of(value)) {
      if (isCall(message)) {
        return EventType.TOOL_CALL;
      }
      if (message.has("result") || message.has("error")) {
        type = EventType.TOOL_RESPONSE;
      }
    }
    return type;
  }

  private static boolean isCall(JsonNode message) {
    return message.path("method").asText().equals("tools/call");
  }

  static void read(Spot root, Split split) {
    for (Spot message : root.items()) {
      split.labels(message, "jsonrpc", "method");
      String id = message.word("id");
      Spot params = message.get("params");
      if (isCall(message.node())) {
        split.call(id, params.get("name"), params.get("arguments"));
      }
      for (Spot answer : List.of(message.get("result"), message.get("error"))) {
        if (answer.isPresent()) {
          answer(id, answer, split);
        }
      }
    }
  }

  private static void answer(String id, Spot answer, Split split) {
    answer.known().addAll(List.of("isError", "structuredContent", "code", "message"));
    answer.get("tools").items().forEach(split::definition);
    split.resultBlocks(answer.get("content"));
    split.resultBlocks(answer.get("contents"));
    for (Spot prompt : answer.get("messages").items()) {
      split.labels(prompt);
      split.attachments("", prompt.get("content"), true);
    }
    // An answer does not name its tool; only a call in the same batch can.
    split.result(id, null, answer);
  }
}
