package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.text.TokenEstimate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates the tokens of everything that an event would put before a model. */
final class InputTokens {
  /** For each image, sound or document, whose bytes are not read as text. */
  static final long ATTACHMENT = 5_000;

  private InputTokens() {}

  static long of(Part own, @Nullable Payload payload) {
    long tokens = of(own.toolName()) + of(own.toolArgs());
    for (Text content : own.contents()) {
      tokens += of(content);
    }
    for (Text field : own.fields().values()) {
      tokens += of(field);
    }
    return payload == null ? tokens : tokens + of("", payload.value());
  }

  private static long of(@Nullable Text text) {
    return text == null ? 0 : of("", text.source());
  }

  /** Keys and punctuation count too: they cover tool schemas and the framing of messages. */
  private static long of(String name, JsonNode node) {
    if (node.isValueNode()) {
      return TokenEstimate.of(node.asText());
    }
    long tokens = 1;
    if (node.isArray()) {
      for (JsonNode item : node) {
        tokens += 1 + of(name, item);
      }
    }
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      String key = member.getKey();
      JsonNode value = member.getValue();
      tokens += 2 + TokenEstimate.of(key);
      tokens +=
          value.isTextual() && Attachments.isAt(name, node, key) ? ATTACHMENT : of(key, value);
    }
    return tokens;
  }
}
