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
      tokens += value.isTextual() && isAttachment(name, node, key) ? ATTACHMENT : of(key, value);
    }
    return tokens;
  }

  /** Goes by the place, not the look: base64 in a prompt is text, and is paid for as text. */
  private static boolean isAttachment(String name, JsonNode object, String key) {
    String type = object.path("type").asText();
    return switch (key) {
      case "image_url", "file_data", "file_url", "file_id", "fileUri", "file_uri" -> true;
      case "url" -> name.equals("image_url") || (name.equals("source") && type.equals("url"));
      case "bytes" -> name.equals("source");
      case "uri" -> name.equals("s3Location");
      case "data", "blob" -> type.equals("base64") || name.equals("input_audio") || isMedia(object);
      default -> false;
    };
  }

  private static boolean isMedia(JsonNode object) {
    String mime = object.path(object.has("mimeType") ? "mimeType" : "mime_type").asText();
    return mime.startsWith("image/")
        || mime.startsWith("audio/")
        || mime.startsWith("video/")
        || mime.equals("application/pdf");
  }
}
