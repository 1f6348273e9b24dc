package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An event's own keys, however they are spelt. An unknown, repeated or mistyped one is refused. */
final class EventMembers {
  private static final Vocabulary<EventKey> KEYS = new Vocabulary<>(EventKey.values());
  static final List<EventKey> CONTENT_KEYS =
      List.of(EventKey.CONTENT, EventKey.INPUT, EventKey.OUTPUT, EventKey.TEXT, EventKey.MESSAGE);

  /** The members that are not null, each with its key as the caller spelt it. */
  private final Map<EventKey, Map.Entry<String, JsonNode>> members = new EnumMap<>(EventKey.class);

  EventMembers(JsonNode event) {
    for (Map.Entry<String, JsonNode> member : event.properties()) {
      EventKey key = KEYS.find(member.getKey());
      if (key == null) {
        throw KEYS.unknown("key", member.getKey());
      }
      Map.Entry<String, JsonNode> earlier =
          member.getValue().isNull() ? null : members.put(key, member);
      if (earlier != null) {
        throw Rejection.badEvent(
            "The key "
                + Rejection.quote(earlier.getKey())
                + " is repeated as "
                + Rejection.quote(member.getKey())
                + ".");
      }
    }
  }

  static @Nullable JsonNode idOf(JsonNode event) {
    for (Map.Entry<String, JsonNode> member : event.properties()) {
      if (KEYS.find(member.getKey()) == EventKey.ID && isTextOrNumber(member.getValue())) {
        return member.getValue();
      }
    }
    return null;
  }

  Map<String, JsonNode> texts() {
    boolean lone = CONTENT_KEYS.stream().filter(members::containsKey).count() == 1;
    Map<String, JsonNode> texts = new LinkedHashMap<>();
    members.forEach(
        (key, member) -> {
          boolean content = CONTENT_KEYS.contains(key);
          if (content
              || key == EventKey.TOOL_ARGS
              || key == EventKey.FIELDS
              || key == EventKey.PAYLOAD) {
            texts.put(
                (content && lone ? EventKey.CONTENT : key).name().toLowerCase(Locale.ROOT),
                member.getValue());
          }
        });
    return texts;
  }

  String essence() {
    ObjectNode essence = JsonNodeFactory.instance.objectNode();
    members.forEach((key, member) -> essence.set(key.name(), member.getValue()));
    // The policy in force is part of a retry's identity, however the event came by it.
    essence.remove(
        List.of(EventKey.TIMESTAMP.name(), EventKey.METADATA.name(), EventKey.POLICY.name()));
    return Json.canonical(essence);
  }

  boolean isEmpty() {
    return members.isEmpty();
  }

  boolean has(EventKey key) {
    return members.containsKey(key);
  }

  @Nullable JsonNode value(EventKey key) {
    Map.Entry<String, JsonNode> member = members.get(key);
    return member == null ? null : member.getValue();
  }

  @Nullable Text text(EventKey key) {
    JsonNode value = value(key);
    return value == null ? null : Text.of(pointer(key), value);
  }

  @Nullable String string(EventKey key) {
    JsonNode value = value(key);
    if (value != null && !value.isTextual()) {
      throw wrongType(Rejection.quote(spelling(key)), "a string", value);
    }
    return value == null ? null : value.textValue();
  }

  @Nullable JsonNode object(EventKey key) {
    JsonNode value = value(key);
    if (value != null && !value.isObject()) {
      throw wrongType(Rejection.quote(spelling(key)), "an object", value);
    }
    return value;
  }

  private String spelling(EventKey key) {
    return Objects.requireNonNull(members.get(key)).getKey();
  }

  String pointer(EventKey key) {
    return "/".concat(spelling(key));
  }

  static boolean isTextOrNumber(JsonNode value) {
    return value.isTextual() || value.isNumber();
  }

  static Rejection wrongType(String what, String wanted, JsonNode found) {
    String kind = found.getNodeType().name().toLowerCase(Locale.ROOT);
    return Rejection.badEvent(what + " must be " + wanted + ", not a JSON " + kind + ".");
  }
}
