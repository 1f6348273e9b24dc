package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** A provider's request or response, and where in the event it stands. */
public record Payload(String pointer, JsonNode value) {
  /** The type that the payload's shape implies, for an event that gives none. */
  EventType impliedType() {
    if (McpPayload.matches(value)) {
      return McpPayload.type(value);
    }
    JsonNode first = value.isArray() ? value.path(0) : value;
    String type = first.path("type").asText();
    boolean response =
        first.has("choices")
            || first.has("candidates")
            || first.has("promptFeedback")
            || first.has("prompt_feedback")
            || first.has("output")
            || (value.isObject() && first.path("role").asText().equals("assistant"))
            || type.startsWith("content_block_")
            || type.startsWith("message_")
            || type.startsWith("response.");
    return response ? EventType.LLM_OUTPUT : EventType.LLM_INPUT;
  }

  /** The payload's pieces, in an event of this type. */
  List<Part> parts(EventType type) {
    Split split = new Split();
    Spot root = split.root(pointer, value);
    // What a tool wrote is never read as a conversation: it could pose as the system prompt.
    boolean model = type == EventType.LLM_INPUT || type == EventType.LLM_OUTPUT;
    if (McpPayload.matches(value)) {
      if (model || type == McpPayload.type(value)) {
        McpPayload.read(root, split);
      }
    } else if (model) {
      Conversation.read(root, split);
    }
    return split.finish(root, type);
  }
}
