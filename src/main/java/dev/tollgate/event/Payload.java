package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A provider's request or response, and where in the event it stands. */
public record Payload(String pointer, JsonNode value) {
  /** The type that the payload's shape implies, for an event that gives none. */
  EventType impliedType() {
    if (value.path("method").asText().equals("tools/call")) {
      return EventType.TOOL_CALL;
    }
    if (value.has("jsonrpc") && value.has("result")) {
      return EventType.TOOL_RESPONSE;
    }
    boolean response =
        value.has("choices")
            || value.has("candidates")
            || value.has("output")
            || value.path("role").asText().equals("assistant");
    return response ? EventType.LLM_OUTPUT : EventType.LLM_INPUT;
  }

  /** Every string in the payload, as the contents of one part. */
  Part asPart(EventType type) {
    List<Text> strings = new ArrayList<>();
    collect(value, pointer, true, strings);
    return new Part(type, strings, null, null, Map.of());
  }

  /** Once a pointer is too long to be exact, everything below keeps that ancestor's pointer. */
  private static void collect(JsonNode node, String pointer, boolean exact, List<Text> strings) {
    if (node.isTextual() && !node.textValue().isEmpty()) {
      strings.add(Text.of(pointer, node));
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        collectMember(node.get(i), pointer, Integer.toString(i), exact, strings);
      }
    } else {
      for (Map.Entry<String, JsonNode> entry : node.properties()) {
        // A key has no pointer of its own, so it is reported at its object.
        strings.add(Text.of(pointer, TextNode.valueOf(entry.getKey())));
        collectMember(entry.getValue(), pointer, entry.getKey(), exact, strings);
      }
    }
  }

  private static void collectMember(
      JsonNode member, String parent, String key, boolean exact, List<Text> strings) {
    boolean fits = exact && Text.fits(parent, key);
    collect(member, fits ? Text.child(parent, key) : parent, fits, strings);
  }
}
