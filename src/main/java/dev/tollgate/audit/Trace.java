package dev.tollgate.audit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Event;
import dev.tollgate.event.Part;
import dev.tollgate.event.Text;
import dev.tollgate.policy.Policy;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is learnt about one event while it is judged. An error may leave any of it unknown. */
public final class Trace {
  final Instant began;
  final @Nullable JsonNode sent;
  final @Nullable String keyId;
  @Nullable Event event;
  @Nullable Policy policy;
  @Nullable Amounts amounts;
  private @Nullable List<Part> parts;

  Trace(Instant began, @Nullable JsonNode sent, @Nullable String keyId) {
    this.began = began;
    this.sent = sent;
    this.keyId = keyId;
  }

  public Event read(Event event) {
    this.event = event;
    return event;
  }

  /** The event as it is judged, with the scope that its key fixes. */
  public void judging(Event event, Policy policy) {
    this.event = event;
    this.policy = policy;
  }

  public void split(List<Part> parts) {
    this.parts = parts;
  }

  /** The tool that the event names, itself or in its payload. */
  @Nullable String tool() {
    Text name =
        event == null ? null : event.whole(parts == null ? event.parts() : parts).toolName();
    return name == null ? null : name.value();
  }

  public void counting(Amounts amounts) {
    this.amounts = amounts;
  }
}
