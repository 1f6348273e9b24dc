package dev.tollgate.mask;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.sensitive.Hit;
import org.jspecify.annotations.Nullable;

/**
 * A value found in an event.
 *
 * @param pointer where {@code text} is in the event
 * @param node the string to mask, or null if the value cannot be replaced in place: it is a key, a
 *     number or a tool's name, or it is encoded
 * @param via the encoding that hid it; {@code text} is then the decoded text
 */
public record Sighting(
    String pointer, String text, Hit hit, @Nullable JsonNode node, @Nullable String via) {
  public String value() {
    return text.substring(hit.start(), hit.end());
  }
}
