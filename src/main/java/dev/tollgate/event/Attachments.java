package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Set;

/** Tells images, sounds and files from text. */
final class Attachments {
  /** The members of a content block that data may stand in. */
  static final Set<String> WRAPPERS =
      Set.of(
          "source",
          "image",
          "image_url",
          "input_audio",
          "audio",
          "video",
          "document",
          "file",
          "resource",
          "inlineData",
          "inline_data");

  private static final String BASE64 = ";base64,";
  private static final int HEAD = 128;

  private Attachments() {}

  /** Whether this is base64, bare or in a data URL, and so has no words in it. */
  static boolean isEncoded(String value) {
    for (int i = start(value); i < value.length(); i++) {
      char c = value.charAt(i);
      if (c > 'z' || !(Character.isLetterOrDigit(c) || "+/=-_".indexOf(c) >= 0)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the encoded bytes begin as a file does, and not as text. */
  static boolean isBinary(String value) {
    int start = start(value);
    String head = value.substring(start, Math.min(value.length(), start + HEAD));
    try {
      String bytes = new String(Base64.getDecoder().decode(head), StandardCharsets.ISO_8859_1);
      return bytes.startsWith("%PDF-") || bytes.indexOf(0) >= 0;
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }

  private static int start(String value) {
    int mark = value.startsWith("data:") ? value.indexOf(BASE64) : -1;
    return mark < 0 || mark > HEAD || value.lastIndexOf(' ', mark) >= 0
        ? 0
        : mark + BASE64.length();
  }

  /** Goes by the place, not the look: base64 in a prompt is text, and is paid for as text. */
  static boolean isAt(String name, JsonNode object, String key) {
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
