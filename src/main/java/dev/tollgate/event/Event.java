package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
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
    JsonNode sent) {

  public EventType type() {
    return own.type();
  }

  /** The same text for each retry of the event, whatever its timestamp, metadata and key order. */
  public String essence() {
    return EventReader.essence(sent);
  }

  /** The model call of this scope and model, which usage without a reservation is charged as. */
  public Event asModelCall() {
    Part prompt = new Part(EventType.LLM_INPUT, List.of(), null, null, Map.of());
    return new Event(
        id, prompt, null, scope, policy, model, null, usage, null, null, timestamp, metadata, sent);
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
    Part strings = payload.asPart(type());
    return own.isEmpty() ? List.of(strings) : List.of(own, strings);
  }
}
