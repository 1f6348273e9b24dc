package dev.tollgate.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.event.Json;
import dev.tollgate.store.Key;
import java.math.BigInteger;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one reservation holds. It is complete, so any instance can settle it under any later policy.
 *
 * @param madeAt when the call was admitted, which decides its prices
 * @param endsAt when it lapses if it has not been settled
 * @param releases whether it is then given back, as opposed to staying charged
 * @param attempt the record that makes retries of its event free, if there is one
 */
public record Hold(
    String policy,
    @Nullable String model,
    long madeAt,
    long endsAt,
    boolean releases,
    @Nullable String attempt,
    List<Line> lines) {

  /** One counter's part. {@code stamp} says which window or slot of it was charged. */
  public record Line(
      String control, Counter counter, long stamp, BigInteger amount, Demand.Basis basis) {
    Key key() {
      return counter.key(stamp);
    }

    Meter.Entry entry() {
      return new Meter.Entry(stamp, amount);
    }
  }

  String toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("policy", policy).put("model", model).put("attempt", attempt);
    json.put("made", madeAt).put("ends", endsAt).put("releases", releases);
    ArrayNode written = json.putArray("lines");
    for (Line line : lines) {
      Quota quota = line.counter().quota();
      written
          .addArray()
          .add(line.control())
          .add(line.counter().id())
          .add(quota.limit().written())
          .add(quota.limit().zone().getId())
          .add(quota.algorithm().name())
          .add(quota.size())
          .add(line.stamp())
          .add(line.amount())
          .add(line.basis().name());
    }
    return Json.asSent(json);
  }

  static Hold fromJson(String text) {
    JsonNode json = Json.parse(text);
    List<Line> lines = new ArrayList<>();
    for (JsonNode line : json.path("lines")) {
      Quota quota =
          new Quota(
              Limit.parse(line.path(2).asText(), ZoneId.of(line.path(3).asText())),
              Quota.Algorithm.valueOf(line.path(4).asText()),
              new BigInteger(line.path(5).asText()));
      lines.add(
          new Line(
              line.path(0).asText(),
              new Counter(line.path(1).asText(), quota),
              Long.parseLong(line.path(6).asText()),
              new BigInteger(line.path(7).asText()),
              Demand.Basis.valueOf(line.path(8).asText())));
    }
    return new Hold(
        json.path("policy").asText(),
        json.path("model").textValue(),
        Long.parseLong(json.path("made").asText()),
        Long.parseLong(json.path("ends").asText()),
        json.path("releases").booleanValue(),
        json.path("attempt").textValue(),
        lines);
  }
}
