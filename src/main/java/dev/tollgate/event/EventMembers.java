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
  enum Key {
    TYPE,
    CONTENT,
    INPUT,
    OUTPUT,
    TEXT,
    MESSAGE,
    TOOL_NAME,
    TOOL_ARGS,
    FIELDS,
    PAYLOAD,
    SCOPE,
    POLICY,
    ID,
    MODEL,
    ESTIMATE,
    USAGE,
    RESERVATION,
    TIMESTAMP,
    METADATA,
    TRACE
  }

  private static final Vocabulary<Key> KEYS = new Vocabulary<>(Key.values());
  static final List<Key> CONTENT_KEYS =
      List.of(Key.CONTENT, Key.INPUT, Key.OUTPUT, Key.TEXT, Key.MESSAGE);

  /** The members that are not null, each with its key as the caller spelt it. */
  private final Map<Key, Map.Entry<String, JsonNode>> members = new EnumMap<>(Key.class);

  EventMembers(JsonNode event) {
    for (Map.Entry<String, JsonNode> member : event.properties()) {
      Key key = KEYS.find(member.getKey());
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
      if (KEYS.find(member.getKey()) == Key.ID && isTextOrNumber(member.getValue())) {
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
          if (content || key == Key.TOOL_ARGS || key == Key.FIELDS || key == Key.PAYLOAD) {
            texts.put(
                (content && lone ? Key.CONTENT : key).name().toLowerCase(Locale.ROOT),
                member.getValue());
          }
        });
    return texts;
  }

  String essence() {
    ObjectNode essence = JsonNodeFactory.instance.objectNode();
    members.forEach((key, member) -> essence.set(key.name(), member.getValue()));
    // The policy in force is part of a retry's identity, however the event came by it.
    essence.remove(List.of(Key.TIMESTAMP.name(), Key.METADATA.name(), Key.POLICY.name()));
    return Json.canonical(essence);
  }

  boolean isEmpty() {
    return members.isEmpty();
  }

  boolean has(Key key) {
    return members.containsKey(key);
  }

  @Nullable JsonNode value(Key key) {
    Map.Entry<String, JsonNode> member = members.get(key);
    return member == null ? null : member.getValue();
  }

  @Nullable Text text(Key key) {
    JsonNode value = value(key);
    return value == null ? null : Text.of(pointer(key), value);
  }

  @Nullable String string(Key key) {
    JsonNode value = value(key);
    if (value != null && !value.isTextual()) {
      throw wrongType(Rejection.quote(spelling(key)), "a string", value);
    }
    return value == null ? null : value.textValue();
  }

  @Nullable JsonNode object(Key key) {
    JsonNode value = value(key);
    if (value != null && !value.isObject()) {
      throw wrongType(Rejection.quote(spelling(key)), "an object", value);
    }
    return value;
  }

  private String spelling(Key key) {
    return Objects.requireNonNull(members.get(key)).getKey();
  }

  String pointer(Key key) {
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
