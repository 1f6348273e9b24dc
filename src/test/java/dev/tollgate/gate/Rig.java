package dev.tollgate.gate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.app.Tollgate;
import dev.tollgate.config.Setting;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.event.Json;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.PolicyLoader;
import dev.tollgate.store.Store;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;

/** A gate as callers see it: JSON in, JSON out. In events, single quotes stand for double ones. */
public record Rig(Gate gate, Store store, Clock clock) {
  /** A Tuesday, on the hour. */
  public static final Instant START = Instant.parse("2027-01-05T10:00:00Z");

  private static final PolicyLoader LOADER = Tollgate.policyLoader();

  /** Stands still until it is moved. */
  public static final class MovableClock extends Clock {
    private volatile Instant now = START;

    @Override
    public Instant instant() {
      return now;
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      throw new UnsupportedOperationException();
    }
  }

  /** The policy becomes {@code default}, and the clock stands at {@link #START}. */
  public static Rig of(String policy, Store store) {
    return of(policy, store, new MovableClock());
  }

  public static Rig of(String policy, Store store, Clock clock) {
    Policies policies =
        new Policies(List.of(LOADER.load("default", Setting.parse("p.yaml", policy), null)));
    return new Rig(new Gate(policies, store, clock), store, clock);
  }

  /** Another instance, with this policy, on the same store and clock. */
  public Rig sibling(String policy) {
    return of(policy, store, clock);
  }

  public Rig at(Instant time) {
    ((MovableClock) clock).now = time;
    return this;
  }

  public Rig at(String time) {
    return at(Instant.parse(time));
  }

  public Rig after(Duration time) {
    return at(clock.instant().plus(time));
  }

  public Rig afterSeconds(long seconds) {
    return after(Duration.ofSeconds(seconds));
  }

  public JsonNode judge(String event) {
    return judge(event, Caller.trusted());
  }

  public JsonNode judge(String event, Caller caller) {
    return Json.parse(
        AnswerWriter.toBytes(gate.judge(Json.parse(event.replace('\'', '"')), caller)));
  }

  /** Settles what a decision holds, with a usage object. */
  public JsonNode settle(JsonNode decision, String usage) {
    return judge(
        "{'type':'settle','reservation':'%s','usage':%s}"
            .formatted(decision.required("reservation").asText(), usage));
  }

  /** What {@code GET /v1/usage} answers for these attribute values. */
  public JsonNode usage(Map<String, String> values) {
    return Json.parse(AnswerWriter.usage(gate.usage("default", values, Caller.trusted())));
  }

  /** What is in use of a control that nothing splits. */
  public String used(String control) {
    return amount(usage(Map.of()), control, "used");
  }

  /** A control's entry in the {@code limits} of a decision or of usage. */
  public static JsonNode limit(JsonNode answer, String control) {
    for (JsonNode limit : answer.path("limits")) {
      if (limit.path("control").asText().equals(control)) {
        return limit;
      }
    }
    throw new AssertionError("No limit of " + control + " in " + answer);
  }

  /** One amount of such an entry, with no exponent and no trailing zeros. */
  public static String amount(JsonNode answer, String control, String key) {
    return limit(answer, control).required(key).decimalValue().stripTrailingZeros().toPlainString();
  }
}
