package dev.tollgate.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads query strings, so that every transport reads them alike. */
public final class Query {
  private Query() {}

  /** Of a repeated name, the last value counts. */
  public static Map<String, String> parse(@Nullable String raw) {
    Map<String, String> query = new LinkedHashMap<>();
    if (raw != null) {
      for (String pair : raw.split("&", -1)) {
        if (!pair.isEmpty()) {
          String[] parts = pair.split("=", 2);
          query.put(decode(parts[0]), parts.length == 2 ? decode(parts[1]) : "");
        }
      }
    }
    return query;
  }

  /** Text with a stray {@code %} was never encoded, and stands for itself. */
  public static String decode(String encoded) {
    try {
      return URLDecoder.decode(encoded, UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return encoded;
    }
  }
}
