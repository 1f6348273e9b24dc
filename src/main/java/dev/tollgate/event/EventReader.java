package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a JSON value into an {@link Event}, refusing anything that it would have to ignore. */
public final class EventReader {
  private enum Key {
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
  private static final List<Key> CONTENT_KEYS =
      List.of(Key.CONTENT, Key.INPUT, Key.OUTPUT, Key.TEXT, Key.MESSAGE);

  /** The members that are not null, each with its key as the caller spelt it. */
  private final Map<Key, Map.Entry<String, JsonNode>> members = new EnumMap<>(Key.class);

  private EventReader(JsonNode event) {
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

  /** Reads an event, or throws a {@link Rejection} that says what is wrong with it. */
  public static Event read(JsonNode event) {
    if (!event.isObject()) {
      throw wrongType("An event", "a JSON object", event);
    }
    return new EventReader(event).event(event);
  }

  /** An event's timestamp, if it has a valid one; reading the event reports any fault. */
  public static Optional<Instant> timestampOf(JsonNode event) {
    try {
      return Optional.ofNullable(new EventReader(event).value(Key.TIMESTAMP)).map(Timestamps::read);
    } catch (Rejection invalid) {
      return Optional.empty();
    }
  }

  static Map<String, JsonNode> texts(JsonNode event) {
    Map<Key, Map.Entry<String, JsonNode>> members = new EventReader(event).members;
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

  static String essence(JsonNode event) {
    ObjectNode essence = JsonNodeFactory.instance.objectNode();
    new EventReader(event)
        .members.forEach((key, member) -> essence.set(key.name(), member.getValue()));
    // The policy in force is part of a retry's identity, however the event came by it.
    essence.remove(List.of(Key.TIMESTAMP.name(), Key.METADATA.name(), Key.POLICY.name()));
    return Json.canonical(essence);
  }

  /** The id of an event that may be invalid in other ways, so that its error can carry it. */
  public static @Nullable JsonNode idOf(JsonNode event) {
    for (Map.Entry<String, JsonNode> member : event.properties()) {
      if (KEYS.find(member.getKey()) == Key.ID && isTextOrNumber(member.getValue())) {
        return member.getValue();
      }
    }
    return null;
  }

  private Event event(JsonNode whole) {
    if (members.isEmpty()) {
      throw Rejection.badEvent(
          "The event is empty. Give it \"content\", a tool call or a \"payload\".");
    }
    JsonNode id = value(Key.ID);
    if (id != null && !isTextOrNumber(id)) {
      throw wrongType("\"id\"", "a string or a number", id);
    }
    JsonNode sent = value(Key.PAYLOAD);
    Payload payload = sent == null ? null : new Payload(pointer(Key.PAYLOAD), sent);
    JsonNode timestamp = value(Key.TIMESTAMP);
    Part own = ownPart(type(payload));
    ModelCall call = ModelCall.of(own.type(), payload);
    String model = string(Key.MODEL);
    JsonNode estimated = object(Key.ESTIMATE);
    Estimate estimate = estimated == null ? null : UsageReader.estimate(estimated);
    JsonNode used = object(Key.USAGE);
    Usage usage = used == null ? call.usage() : UsageReader.usage("usage", used);
    if (own.type() == EventType.SETTLE && usage == null && string(Key.RESERVATION) == null) {
      throw Rejection.badEvent("A \"settle\" event needs \"usage\", a \"reservation\" or both.");
    }
    return new Event(
        id,
        own,
        payload,
        scope(),
        string(Key.POLICY),
        model == null ? call.model() : model,
        estimate,
        usage,
        estimate == null || estimate.output() == null ? call.outputCap() : estimate.output(),
        string(Key.RESERVATION),
        timestamp == null ? null : Timestamps.read(timestamp),
        value(Key.METADATA),
        trace(),
        whole);
  }

  private @Nullable JsonNode trace() {
    JsonNode trace = object(Key.TRACE);
    if (trace != null
        && !(trace.path("spans").isArray()
            && trace.path("spans").valueStream().allMatch(JsonNode::isObject))) {
      throw Rejection.badEvent("\"trace\" must have \"spans\", an array of objects.");
    }
    return trace;
  }

  private EventType type(@Nullable Payload payload) {
    String name = string(Key.TYPE);
    if (name != null) {
      return EventType.named(name)
          .orElseThrow(() -> new Vocabulary<>(EventType.values()).unknown("type", name));
    }
    boolean output = members.containsKey(Key.OUTPUT);
    if (members.containsKey(Key.TOOL_NAME)) {
      return output ? EventType.TOOL_RESPONSE : EventType.TOOL_CALL;
    }
    if (members.containsKey(Key.TOOL_ARGS)) {
      return EventType.TOOL_CALL;
    }
    if (output) {
      return EventType.LLM_OUTPUT;
    }
    return payload == null ? EventType.LLM_INPUT : payload.impliedType();
  }

  private Part ownPart(EventType type) {
    List<Text> contents = new ArrayList<>(1);
    for (Key key : CONTENT_KEYS) {
      Text content = text(key);
      if (content != null) {
        contents.add(content);
      }
    }
    Text toolName = string(Key.TOOL_NAME) == null ? null : text(Key.TOOL_NAME);
    Part part = new Part(type, contents, toolName, text(Key.TOOL_ARGS), fields());
    if (type == EventType.SETTLE
        && (!contents.isEmpty() || part.toolArgs() != null || !part.fields().isEmpty())) {
      throw Rejection.badEvent(
          "A \"settle\" event is not judged, so it cannot carry text. Send text and usage together as \"llm_output\".");
    }
    return part;
  }

  private Map<String, Text> fields() {
    JsonNode sent = object(Key.FIELDS);
    if (sent == null) {
      return Map.of();
    }
    Map<String, Text> fields = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : sent.properties()) {
      if (field.getValue().isNull()) {
        continue;
      }
      String name = Vocabulary.snakeCase(field.getKey());
      if (fields.put(
              name, Text.of(Text.child(pointer(Key.FIELDS), field.getKey()), field.getValue()))
          != null) {
        throw Rejection.badEvent("The field " + Rejection.quote(name) + " is repeated.");
      }
    }
    return Collections.unmodifiableMap(fields);
  }

  private Map<String, String> scope() {
    JsonNode sent = object(Key.SCOPE);
    if (sent == null) {
      return Map.of();
    }
    if (sent.size() > Limits.MAX_SCOPE_KEYS) {
      throw Rejection.tooLarge(
          "\"scope\" has " + sent.size() + " keys; the limit is " + Limits.MAX_SCOPE_KEYS + ".");
    }
    Map<String, String> scope = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : sent.properties()) {
      String key = entry.getKey();
      JsonNode value = entry.getValue();
      if (value.isNull()) {
        continue;
      }
      if (!isTextOrNumber(value)) {
        throw wrongType("The scope value " + Rejection.quote(key), "a string or a number", value);
      }
      if (tooLongForScope(key) || tooLongForScope(value.asText())) {
        throw Rejection.tooLarge(
            "The scope entry "
                + Rejection.quote(key)
                + " is longer than the limit of "
                + Limits.MAX_SCOPE_BYTES
                + " bytes.");
      }
      scope.put(key, value.asText());
    }
    return Collections.unmodifiableMap(scope);
  }

  private static boolean tooLongForScope(String text) {
    // A char takes at most three bytes, so short values need no encoding.
    return text.length() > Limits.MAX_SCOPE_BYTES / 3
        && text.getBytes(StandardCharsets.UTF_8).length > Limits.MAX_SCOPE_BYTES;
  }

  private @Nullable JsonNode value(Key key) {
    Map.Entry<String, JsonNode> member = members.get(key);
    return member == null ? null : member.getValue();
  }

  private @Nullable Text text(Key key) {
    JsonNode value = value(key);
    return value == null ? null : Text.of(pointer(key), value);
  }

  private @Nullable String string(Key key) {
    JsonNode value = value(key);
    if (value != null && !value.isTextual()) {
      throw wrongType(Rejection.quote(spelling(key)), "a string", value);
    }
    return value == null ? null : value.textValue();
  }

  private @Nullable JsonNode object(Key key) {
    JsonNode value = value(key);
    if (value != null && !value.isObject()) {
      throw wrongType(Rejection.quote(spelling(key)), "an object", value);
    }
    return value;
  }

  private String spelling(Key key) {
    return Objects.requireNonNull(members.get(key)).getKey();
  }

  private String pointer(Key key) {
    return "/".concat(spelling(key));
  }

  private static boolean isTextOrNumber(JsonNode value) {
    return value.isTextual() || value.isNumber();
  }

  private static Rejection wrongType(String what, String wanted, JsonNode found) {
    String kind = found.getNodeType().name().toLowerCase(Locale.ROOT);
    return Rejection.badEvent(what + " must be " + wanted + ", not a JSON " + kind + ".");
  }
}
