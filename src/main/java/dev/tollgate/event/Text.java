package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * One text of an event.
 *
 * @param pointer a JSON Pointer into the event, with keys as the caller spelt them
 * @param value the string itself, or the compact JSON of any other value
 * @param source the value as it was sent
 */
public record Text(String pointer, String value, JsonNode source) {
  /** Without a bound, one huge key above many strings would take quadratic memory. */
  private static final int LONGEST_POINTER = 1024;

  public static Text of(String pointer, JsonNode source) {
    return new Text(
        pointer, source.isTextual() ? source.textValue() : Json.compact(source), source);
  }

  /** The pointer to a member of a value, or to the value itself if that would be far too long. */
  public static String child(String pointer, String key) {
    return fits(pointer, key) ? pointer + "/" + key.replace("~", "~0").replace("/", "~1") : pointer;
  }

  static boolean fits(String pointer, String key) {
    return pointer.length() + key.length() < LONGEST_POINTER;
  }
}
