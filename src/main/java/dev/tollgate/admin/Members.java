package dev.tollgate.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.config.Suggestions;
import dev.tollgate.event.Json;
import dev.tollgate.event.Limits;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Grant;
import dev.tollgate.policy.Policies;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The members of an admin request. Each accessor refuses a bad value with a 400 that names it. */
public record Members(JsonNode json) {
  public static Members of(JsonNode json, String... known) {
    if (!json.isObject()) {
      throw invalid("The body must be a JSON object.");
    }
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      String name = member.getKey();
      if (!List.of(known).contains(name)) {
        throw invalid(
            "Unknown key " + Rejection.quote(name) + "." + Suggestions.hint(name, List.of(known)));
      }
    }
    return new Members(json);
  }

  public String text(String name) {
    return text(json.path(name), '"' + name + '"');
  }

  public String policy() {
    return json.hasNonNull("policy") ? text("policy") : Policies.DEFAULT;
  }

  public Map<String, String> scope() {
    JsonNode scope = json.path("scope");
    if (json.hasNonNull("scope") && (!scope.isObject() || scope.size() > Limits.MAX_SCOPE_KEYS)) {
      throw invalid(
          "\"scope\" must be an object of at most " + Limits.MAX_SCOPE_KEYS + " strings.");
    }
    Map<String, String> values = new TreeMap<>();
    for (Map.Entry<String, JsonNode> entry : scope.properties()) {
      values.put(
          bounded(entry.getKey(), "A scope key"),
          text(entry.getValue(), "The scope's " + Rejection.quote(entry.getKey())));
    }
    return values;
  }

  /** Every member as text, for an audit line. */
  public Map<String, String> details() {
    Map<String, String> details = new TreeMap<>();
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      JsonNode value = member.getValue();
      details.put(member.getKey(), value.isTextual() ? value.asText() : Json.asSent(value));
    }
    details.put("policy", policy());
    return details;
  }

  public Grant grant() {
    if (!json.hasNonNull("may_set")) {
      return new Grant(policy(), scope(), List.of("session", "agent"));
    }
    JsonNode given = json.path("may_set");
    if (given.size() > Limits.MAX_SCOPE_KEYS) {
      throw invalid("\"may_set\" may list at most " + Limits.MAX_SCOPE_KEYS + " scope keys.");
    }
    List<String> maySet = new ArrayList<>();
    for (JsonNode key : given.isArray() ? given : List.of(given)) {
      maySet.add(text(key, "Each of \"may_set\""));
    }
    return new Grant(policy(), scope(), List.copyOf(maySet));
  }

  private static String text(JsonNode value, String what) {
    return bounded(value.isTextual() || value.isNumber() ? value.asText() : "", what);
  }

  private static String bounded(String text, String what) {
    if (text.isEmpty() || text.getBytes(UTF_8).length > Limits.MAX_SCOPE_BYTES) {
      throw invalid(what + " must be a string of 1 to " + Limits.MAX_SCOPE_BYTES + " bytes.");
    }
    return text;
  }

  private static Rejection invalid(String message) {
    return new Rejection(400, "invalid_request", message);
  }
}
