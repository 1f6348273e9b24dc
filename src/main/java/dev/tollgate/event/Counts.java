package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tollgate.money.Money;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object of amounts, read by snake-case names whatever their style. Null means absent. */
final class Counts {
  private static final BigDecimal MOST = BigDecimal.valueOf(Tokens.MAX);

  private final String name;
  private final Map<String, JsonNode> members = new LinkedHashMap<>();

  Counts(String name, JsonNode object) {
    this.name = name;
    if (!object.isObject() && !object.isMissingNode()) {
      throw Rejection.badEvent("\"" + name + "\" must be an object.");
    }
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      if (!member.getValue().isNull()
          && members.put(Vocabulary.snakeCase(member.getKey()), member.getValue()) != null) {
        throw error("The key " + Rejection.quote(member.getKey()) + " is repeated.");
      }
    }
  }

  Iterable<String> keys() {
    return members.keySet();
  }

  boolean has(String key) {
    return members.containsKey(key);
  }

  boolean hasAny(List<String> keys) {
    return keys.stream().anyMatch(members::containsKey);
  }

  JsonNode get(String key) {
    return members.getOrDefault(key, MissingNode.getInstance());
  }

  Counts inner(String key) {
    return new Counts(name + "." + key, get(key));
  }

  long orZero(String key) {
    return has(key) ? whole(name + "." + key, get(key)) : 0;
  }

  @Nullable Long optional(String key) {
    return has(key) ? Long.valueOf(orZero(key)) : null;
  }

  long required(String key) {
    if (!has(key)) {
      throw error("\"" + key + "\" is missing.");
    }
    return orZero(key);
  }

  @Nullable Money cost() {
    try {
      return has("cost") ? Money.parse(get("cost").asText()) : null;
    } catch (IllegalArgumentException e) {
      throw Rejection.badEvent("In \"" + name + ".cost\": " + e.getMessage());
    }
  }

  Rejection error(String message) {
    return Rejection.badEvent("In \"" + name + "\": " + message);
  }

  static long whole(String name, JsonNode value) {
    BigDecimal number = value.isNumber() ? value.decimalValue() : null;
    if (number == null
        || number.signum() < 0
        || number.compareTo(MOST) > 0
        || number.stripTrailingZeros().scale() > 0) {
      throw Rejection.badEvent("\"" + name + "\" must be a whole number from 0 to " + MOST + ".");
    }
    return number.longValue();
  }
}
