package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One step that an agent asks to take, read and validated.
 *
 * @param id a string or a number, as it was sent
 * @param own the event's type and its texts outside the payload
 * @param payload the provider's request or response
 * @param model the event's, or else the payload's
 * @param usage the event's, or else the payload's
 * @param outputCap the estimate's output tokens, or else the payload's cap for all its choices
 */
public record Event(
    @Nullable JsonNode id,
    Part own,
    @Nullable Payload payload,
    Map<String, String> scope,
    @Nullable String policy,
    @Nullable String model,
    @Nullable Estimate estimate,
    @Nullable Usage usage,
    @Nullable Long outputCap,
    @Nullable String reservation,
    @Nullable Instant timestamp,
    @Nullable JsonNode metadata,
    @Nullable JsonNode trace,
    JsonNode sent) {

  public EventType type() {
    return own.type();
  }

  /** The members that hold text, by their plain names. A lone content is {@code content}. */
  public Map<String, JsonNode> textsAsSent() {
    return new EventMembers(sent).texts();
  }

  /** The same text for each retry of the event, whatever its timestamp, metadata and key order. */
  public String essence() {
    // The scope in force may not be the one sent, and one user's retry is no use to another.
    ObjectNode inForce = JsonNodeFactory.instance.objectNode();
    scope.forEach(inForce::put);
    return Json.canonical(inForce) + new EventMembers(sent).essence();
  }

  public Event withScope(Map<String, String> inForce) {
    return new Event(
        id,
        own,
        payload,
        inForce,
        policy,
        model,
        estimate,
        usage,
        outputCap,
        reservation,
        timestamp,
        metadata,
        trace,
        sent);
  }

  /** The model call of this scope and model, which usage without a reservation is charged as. */
  public Event asModelCall() {
    Part prompt = new Part(EventType.LLM_INPUT, List.of(), null, null, Map.of());
    return new Event(
        id, prompt, null, scope, policy, model, null, usage, null, null, timestamp, metadata, null,
        sent);
  }

  /** A high estimate from all the text and the payload. Each call reads them again. */
  public long estimatedInputTokens() {
    return InputTokens.of(own, payload);
  }

  /** What stateless checks judge. Only a {@code settle} event has no part. */
  public List<Part> parts() {
    if (type() == EventType.SETTLE) {
      return List.of();
    }
    if (payload == null) {
      return List.of(own);
    }
    List<Part> parts = new ArrayList<>(payload.parts(type()));
    // Access controls must see even an event that has no text.
    if (!own.isEmpty()
        || trace != null
        || parts.stream().noneMatch(part -> part.type() == type())) {
      parts.add(0, own);
    }
    return parts;
  }

  /**
   * What counters see: the event's own texts, with the tool of its MCP call if it names none.
   *
   * @param parts what {@link #parts} gave, since splitting a payload again is costly
   */
  public Part whole(List<Part> parts) {
    boolean tool = type() == EventType.TOOL_CALL || type() == EventType.TOOL_RESPONSE;
    if (payload == null || !tool || own.toolName() != null) {
      return own;
    }
    for (Part part : parts) {
      if (part.toolName() != null && part.place() == Part.Place.NEW) {
        Text args = own.toolArgs() == null ? part.toolArgs() : own.toolArgs();
        return new Part(type(), own.contents(), part.toolName(), args, own.fields());
      }
    }
    return own;
  }
}
