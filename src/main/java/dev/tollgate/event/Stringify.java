package dev.tollgate.event;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** ECMAScript's {@code JSON.stringify}, to the character, since rules are written against it. */
final class Stringify {
  private static final long MAX_ARRAY_INDEX = 0xFFFF_FFFEL;

  private Stringify() {}

  static String of(JsonNode value) {
    StringBuilder out = new StringBuilder(96);
    append(value, out);
    return out.toString();
  }

  private static void append(JsonNode value, StringBuilder out) {
    switch (value.getNodeType()) {
      case OBJECT -> object(value, out);
      case ARRAY -> {
        out.append('[');
        for (int i = 0; i < value.size(); i++) {
          append(value.get(i), i == 0 ? out : out.append(','));
        }
        out.append(']');
      }
      case NUMBER -> out.append(value.isInt() ? value.asText() : number(value.doubleValue()));
      case BOOLEAN -> out.append(value.booleanValue());
      case NULL, MISSING -> out.append("null");
      default -> string(value.asText(), out);
    }
  }

  private static void object(JsonNode object, StringBuilder out) {
    out.append('{');
    String separator = "";
    for (Map.Entry<String, JsonNode> entry : inPropertyOrder(object.properties())) {
      string(entry.getKey(), out.append(separator));
      append(entry.getValue(), out.append(':'));
      separator = ",";
    }
    out.append('}');
  }

  /** Keys that could index an array come first, ascending; the others keep their order. */
  private static Collection<Map.Entry<String, JsonNode>> inPropertyOrder(
      Collection<Map.Entry<String, JsonNode>> entries) {
    for (Map.Entry<String, JsonNode> entry : entries) {
      if (rank(entry.getKey()) <= MAX_ARRAY_INDEX) {
        List<Map.Entry<String, JsonNode>> sorted = new ArrayList<>(entries);
        sorted.sort(Comparator.comparingLong(each -> rank(each.getKey())));
        return sorted;
      }
    }
    return entries;
  }

  private static long rank(String key) {
    long last = MAX_ARRAY_INDEX + 1;
    if (key.isEmpty() || key.length() > 10 || (key.length() > 1 && key.charAt(0) == '0')) {
      return last;
    }
    for (int i = 0; i < key.length(); i++) {
      if (key.charAt(i) < '0' || key.charAt(i) > '9') {
        return last;
      }
    }
    return Math.min(Long.parseLong(key), last);
  }

  private static void string(String text, StringBuilder out) {
    out.append('"');
    int copied = 0;
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      boolean loneSurrogate = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
      if (c < ' ' || c == '"' || c == '\\' || loneSurrogate) {
        out.append(text, copied, at).append(escape(c));
        copied = at + 1;
      }
      at += Character.charCount(c);
    }
    out.append(text, copied, text.length()).append('"');
  }

  private static String escape(int c) {
    return switch (c) {
      case '"' -> "\\\"";
      case '\\' -> "\\\\";
      case '\b' -> "\\b";
      case '\f' -> "\\f";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> "\\u" + Integer.toHexString(0x10000 | c).substring(1);
    };
  }

  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return "null";
    }
    if (value == 0) {
      return "0";
    }
    BigDecimal shortest = shortest(value);
    int exponent = shortest.precision() - shortest.scale() - 1;
    if (exponent >= -6 && exponent < 21) {
      return shortest.toPlainString();
    }
    return shortest.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e" : "e+")
        + exponent;
  }

  /** Java 17's own Double.toString gives surplus digits; Jackson's does only where one would do. */
  private static BigDecimal shortest(double value) {
    BigDecimal digits = new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
    if (digits.precision() != 2) {
      return digits;
    }
    BigDecimal oneDigit = digits.round(new MathContext(1));
    return Double.parseDouble(oneDigit.toString()) == value ? oneDigit : digits;
  }
}
