package dev.tollgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.decision.Answer;
import dev.tollgate.event.EventReader;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import java.time.Instant;
import java.util.function.Function;

/** Judges recorded events at their own times. One with no timestamp has that of the one before. */
final class Replay implements Function<JsonNode, Answer> {
  private final Gate gate;
  private Instant time;

  Replay(Gate gate, Instant start) {
    this.gate = gate;
    this.time = start;
  }

  @Override
  public Answer apply(JsonNode event) {
    time = EventReader.timestampOf(event).orElse(time);
    return gate.judge(event, Caller.replaying(time));
  }
}
