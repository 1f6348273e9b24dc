package dev.tollgate.event;

import static dev.tollgate.event.EventMembers.isTextOrNumber;
import static dev.tollgate.event.EventMembers.wrongType;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a JSON value into an {@link Event}, refusing anything that it would have to ignore. */
public final class EventReader {
  private final EventMembers members;

  private EventReader(JsonNode event) {
    this.members = new EventMembers(event);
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
      return Optional.ofNullable(new EventMembers(event).value(EventKey.TIMESTAMP))
          .map(Timestamps::read);
    } catch (Rejection invalid) {
      return Optional.empty();
    }
  }

  /** The id of an event that may be invalid in other ways, so that its error can carry it. */
  public static @Nullable JsonNode idOf(JsonNode event) {
    return EventMembers.idOf(event);
  }

  private Event event(JsonNode whole) {
    if (members.isEmpty()) {
      throw Rejection.badEvent(
          "The event is empty. Give it \"content\", a tool call or a \"payload\".");
    }
    JsonNode id = members.value(EventKey.ID);
    if (id != null && !isTextOrNumber(id)) {
      throw wrongType("\"id\"", "a string or a number", id);
    }
    JsonNode sent = members.value(EventKey.PAYLOAD);
    Payload payload = sent == null ? null : new Payload(members.pointer(EventKey.PAYLOAD), sent);
    JsonNode timestamp = members.value(EventKey.TIMESTAMP);
    Part own = ownPart(type(payload));
    ModelCall call = ModelCall.of(own.type(), payload);
    String model = members.string(EventKey.MODEL);
    JsonNode estimated = members.object(EventKey.ESTIMATE);
    Estimate estimate = estimated == null ? null : UsageReader.estimate(estimated);
    JsonNode used = members.object(EventKey.USAGE);
    Usage usage = used == null ? call.usage() : UsageReader.usage("usage", used);
    if (own.type() == EventType.SETTLE
        && usage == null
        && members.string(EventKey.RESERVATION) == null) {
      throw Rejection.badEvent("A \"settle\" event needs \"usage\", a \"reservation\" or both.");
    }
    return new Event(
        id,
        own,
        payload,
        scope(),
        members.string(EventKey.POLICY),
        model == null ? call.model() : model,
        estimate,
        usage,
        estimate == null || estimate.output() == null ? call.outputCap() : estimate.output(),
        members.string(EventKey.RESERVATION),
        timestamp == null ? null : Timestamps.read(timestamp),
        members.value(EventKey.METADATA),
        trace(),
        whole);
  }

  private @Nullable JsonNode trace() {
    JsonNode trace = members.object(EventKey.TRACE);
    if (trace != null
        && !(trace.path("spans").isArray()
            && trace.path("spans").valueStream().allMatch(JsonNode::isObject))) {
      throw Rejection.badEvent("\"trace\" must have \"spans\", an array of objects.");
    }
    return trace;
  }

  private EventType type(@Nullable Payload payload) {
    String name = members.string(EventKey.TYPE);
    if (name != null) {
      return EventType.named(name)
          .orElseThrow(() -> new Vocabulary<>(EventType.values()).unknown("type", name));
    }
    boolean output = members.has(EventKey.OUTPUT);
    if (members.has(EventKey.TOOL_NAME)) {
      return output ? EventType.TOOL_RESPONSE : EventType.TOOL_CALL;
    }
    if (members.has(EventKey.TOOL_ARGS)) {
      return EventType.TOOL_CALL;
    }
    if (output) {
      return EventType.LLM_OUTPUT;
    }
    return payload == null ? EventType.LLM_INPUT : payload.impliedType();
  }

  private Part ownPart(EventType type) {
    List<Text> contents = new ArrayList<>(1);
    for (EventKey key : EventMembers.CONTENT_KEYS) {
      Text content = members.text(key);
      if (content != null) {
        contents.add(content);
      }
    }
    Text toolName =
        members.string(EventKey.TOOL_NAME) == null ? null : members.text(EventKey.TOOL_NAME);
    Part part = new Part(type, contents, toolName, members.text(EventKey.TOOL_ARGS), fields());
    if (type == EventType.SETTLE
        && (!contents.isEmpty() || part.toolArgs() != null || !part.fields().isEmpty())) {
      throw Rejection.badEvent(
          "A \"settle\" event is not judged, so it cannot carry text. Send text and usage together as \"llm_output\".");
    }
    return part;
  }

  private Map<String, Text> fields() {
    JsonNode sent = members.object(EventKey.FIELDS);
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
              name,
              Text.of(
                  Text.child(members.pointer(EventKey.FIELDS), field.getKey()), field.getValue()))
          != null) {
        throw Rejection.badEvent("The field " + Rejection.quote(name) + " is repeated.");
      }
    }
    return Collections.unmodifiableMap(fields);
  }

  private Map<String, String> scope() {
    JsonNode sent = members.object(EventKey.SCOPE);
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
}
