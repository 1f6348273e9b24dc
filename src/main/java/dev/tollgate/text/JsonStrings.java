package dev.tollgate.text;

import java.util.HexFormat;
import java.util.function.Consumer;

/**
 * Unescapes the strings of a text that starts like JSON. It does not parse, so a reply that was cut
 * short, or one value a line, is read too.
 */
final class JsonStrings {
  private static final int MIN_LENGTH = 4;

  private JsonStrings() {}

  static void decode(String text, boolean everyString, Consumer<View> found) {
    if (!startsLikeJson(text) || (!everyString && text.indexOf('\\') < 0)) {
      return;
    }
    for (int quote = text.indexOf('"'); quote >= 0; ) {
      int end = quote + 1;
      boolean escaped = false;
      while (end < text.length() && text.charAt(end) != '"') {
        escaped |= text.charAt(end) == '\\';
        end = Math.min(text.length(), end + (text.charAt(end) == '\\' ? 2 : 1));
      }
      boolean key = text.startsWith(":", end + 1);
      if (escaped || (everyString && !key)) {
        String value = escaped ? unescape(text, quote + 1, end) : text.substring(quote + 1, end);
        if (value.length() >= MIN_LENGTH && !value.isBlank()) {
          found.accept(new View("json", value));
        }
      }
      quote = text.indexOf('"', end + 1);
    }
  }

  private static boolean startsLikeJson(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at < text.length() && "{[\"".indexOf(text.charAt(at)) >= 0;
  }

  private static String unescape(String text, int start, int end) {
    StringBuilder value = new StringBuilder(end - start);
    for (int at = start; at < end; ) {
      int known =
          text.charAt(at) == '\\' && at + 1 < end ? "\"\\/bfnrt".indexOf(text.charAt(at + 1)) : -1;
      if (known >= 0) {
        value.append("\"\\/\b\f\n\r\t".charAt(known));
        at += 2;
      } else if (isUnitEscape(text, at, end)) {
        value.append((char) HexFormat.fromHexDigits(text, at + 2, at + 6));
        at += 6;
      } else {
        value.append(text.charAt(at++));
      }
    }
    return value.toString();
  }

  private static boolean isUnitEscape(String text, int at, int end) {
    boolean escape = at + 6 <= end && text.startsWith("\\u", at);
    for (int i = at + 2; escape && i < at + 6; i++) {
      escape = HexFormat.isHexDigit(text.charAt(i));
    }
    return escape;
  }
}
