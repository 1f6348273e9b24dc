package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;

/** Reads an event's {@code timestamp}. */
final class Timestamps {
  /** The end of the year 9999. A larger number is most likely in milliseconds. */
  private static final BigDecimal LAST_SECOND = BigDecimal.valueOf(253_402_300_799L);

  /** The JDK's ISO_DATE_TIME, but an offset may be +0100, as strftime writes it, or +01. */
  private static final DateTimeFormatter ISO =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .optionalStart()
          .parseLenient()
          .appendOffset("+HH", "Z")
          .parseStrict()
          .parseCaseSensitive()
          .appendPattern("['['VV']']")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private Timestamps() {}

  static Instant read(JsonNode value) {
    try {
      Instant time = value.isNumber() ? ofSeconds(value.decimalValue()) : ofText(value.asText());
      return ofSeconds(BigDecimal.valueOf(time.getEpochSecond())).plusNanos(time.getNano());
    } catch (DateTimeException | Rejection e) {
      throw Rejection.badEvent(
          "\"timestamp\" must be ISO 8601, as 2027-01-05T10:00:00Z, or seconds since 1970.");
    }
  }

  private static Instant ofSeconds(BigDecimal seconds) {
    if (seconds.signum() < 0 || seconds.compareTo(LAST_SECOND) > 0) {
      throw new DateTimeException("out of range");
    }
    return Instant.ofEpochSecond(
        seconds.longValue(), seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
  }

  /** A time with no offset is in UTC. */
  private static Instant ofText(String text) {
    if (!text.isEmpty()
        && text.length() <= 12
        && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return ofSeconds(new BigDecimal(text));
    }
    String iso = text.length() == "2027-01-05".length() ? text + "T00:00" : text.replace(' ', 'T');
    TemporalAccessor time = ISO.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
    return time instanceof LocalDateTime local
        ? local.toInstant(ZoneOffset.UTC)
        : Instant.from(time);
  }
}
