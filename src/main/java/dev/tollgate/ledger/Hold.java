package dev.tollgate.ledger;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.store.Key;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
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

  /** Whether this line is given back if the hold lapses. */
  boolean releases(Line line) {
    return releases || line.basis() == Demand.Basis.SLOT;
  }

  String toJson() {
    return new String(Json.bytes(this::write), StandardCharsets.UTF_8);
  }

  private void write(JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("policy", policy);
    out.writeStringField("model", model);
    out.writeStringField("attempt", attempt);
    out.writeNumberField("made", madeAt);
    out.writeNumberField("ends", endsAt);
    out.writeBooleanField("releases", releases);
    out.writeArrayFieldStart("lines");
    for (Line line : lines) {
      Quota quota = line.counter().quota();
      out.writeStartArray();
      out.writeString(line.control());
      out.writeString(line.counter().id());
      out.writeString(quota.written);
      out.writeString(quota.limit().zone().getId());
      out.writeString(quota.algorithm().name());
      out.writeNumber(quota.decimalSize().toPlainString());
      out.writeNumber(line.stamp());
      out.writeNumber(new BigDecimal(line.amount()).toPlainString());
      out.writeString(line.basis().name());
      out.writeEndArray();
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  static Hold fromJson(String text) {
    JsonNode json = Json.parse(text);
    List<Line> lines = new ArrayList<>();
    for (JsonNode line : json.path("lines")) {
      Limit limit = Limit.parse(line.path(2).asText(), ZoneId.of(line.path(3).asText()));
      Quota quota =
          new Quota(
              limit,
              Quota.Algorithm.valueOf(line.path(4).asText()),
              Limit.amountIn(limit.unit(), line.path(5).asText()));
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
