package dev.tollgate.integration;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** An answer in a protocol's own form. */
public record Reply(int status, Map<String, String> headers, JsonNode body) {
  public static Reply ok(JsonNode body) {
    return new Reply(200, Map.of(), body);
  }
}
