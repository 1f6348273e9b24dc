package dev.tollgate.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object in printable ASCII, so that no reader finds a line break or a terminal code in
 * it. Its top-level names are always ours. Null values are left out.
 */
final class Line {
  private final StringBuilder out = new StringBuilder(512);
  private final List<String> cut = new ArrayList<>();

  Line(Instant time, String kind) {
    out.append("{\"time\":\"").append(Instant.ofEpochMilli(time.toEpochMilli())).append('"');
    text("kind", kind);
  }

  /** Adds JSON that holds nothing of a caller's. */
  Line raw(String name, Object json) {
    name(name);
    out.append(json);
    return this;
  }

  Line text(String name, @Nullable String value) {
    if (value != null) {
      name(name);
      quote(value);
    }
    return this;
  }

  /** A value of more than {@code most} characters becomes a string of its start, listed as cut. */
  Line json(String name, @Nullable JsonNode value, int most) {
    if (value == null || value.isNull()) {
      return this;
    }
    String text = value.isTextual() ? value.textValue() : Json.asSent(value);
    if (text.length() > most) {
      cut.add(name);
      int end = Character.isHighSurrogate(text.charAt(most - 1)) ? most - 1 : most;
      return text(name, text.substring(0, end));
    } else if (value.isTextual()) {
      return text(name, text);
    }
    name(name);
    for (int i = 0; i < text.length(); i++) {
      printable(text.charAt(i));
    }
    return this;
  }

  Line texts(String name, Collection<String> values) {
    if (!values.isEmpty()) {
      name(name);
      char before = '[';
      for (String value : values) {
        out.append(before);
        quote(value);
        before = ',';
      }
      out.append(']');
    }
    return this;
  }

  /** An object of strings, and of exact decimal numbers. */
  Line map(String name, Map<String, ?> members) {
    if (!members.isEmpty()) {
      name(name);
      char before = '{';
      for (Map.Entry<String, ?> member : members.entrySet()) {
        out.append(before);
        quote(member.getKey());
        out.append(':');
        if (member.getValue() instanceof BigDecimal number) {
          out.append(number.stripTrailingZeros().toPlainString());
        } else {
          quote(String.valueOf(member.getValue()));
        }
        before = ',';
      }
      out.append('}');
    }
    return this;
  }

  byte[] end() {
    texts("cut", cut);
    return out.append("}\n").toString().getBytes(ISO_8859_1);
  }

  private void name(String name) {
    out.append(",\"").append(name).append("\":");
  }

  private void quote(String value) {
    out.append('"');
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\');
      }
      printable(c);
    }
    out.append('"');
  }

  private void printable(char c) {
    if (c >= ' ' && c <= '~') {
      out.append(c);
    } else {
      out.append("\\u").append(HexFormat.of().toHexDigits(c));
    }
  }
}
