package dev.tollgate.decision;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the keys that counters add to a decision. */
final class AccountWriter {
  private AccountWriter() {}

  static void write(Account account, Map<String, String> headers, JsonGenerator out)
      throws IOException {
    if (!account.limits().isEmpty()) {
      limits(account.limits(), out);
    }
    if (!headers.isEmpty()) {
      out.writeObjectFieldStart("headers");
      for (Map.Entry<String, String> header : headers.entrySet()) {
        out.writeStringField(header.getKey(), header.getValue());
      }
      out.writeEndObject();
    }
    text("cost", account.cost(), out);
    text("reservation", account.reservation(), out);
    text("settlement", account.settlement(), out);
    if (account.replayed()) {
      out.writeBooleanField("replayed", true);
    }
  }

  static void limits(List<Balance> limits, JsonGenerator out) throws IOException {
    out.writeArrayFieldStart("limits");
    for (Balance balance : limits) {
      out.writeStartObject();
      out.writeStringField("control", balance.control());
      out.writeStringField("unit", balance.unit());
      amount("limit", balance.limit(), out);
      amount("used", balance.used(), out);
      amount("held", balance.held(), out);
      amount("remaining", balance.remaining(), out);
      Instant resetsAt = balance.resetsAt();
      text("resets_at", resetsAt == null ? null : iso(resetsAt), out);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  /** A whole second, as {@link Instant#toString} gives it in several times the time. */
  private static String iso(Instant time) {
    LocalDateTime utc = LocalDateTime.ofEpochSecond(time.getEpochSecond(), 0, ZoneOffset.UTC);
    return utc + (utc.getSecond() == 0 ? ":00Z" : "Z");
  }

  private static void amount(String key, BigDecimal amount, JsonGenerator out) throws IOException {
    out.writeFieldName(key);
    out.writeNumber(amount.toPlainString());
  }

  private static void text(String key, @Nullable Object value, JsonGenerator out)
      throws IOException {
    if (value != null) {
      out.writeStringField(key, value.toString());
    }
  }
}
