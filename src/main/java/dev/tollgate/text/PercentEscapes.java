package dev.tollgate.text;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Decodes percent-encoding in place, keeping enough of the text around it for a rule to match. */
final class PercentEscapes {
  private static final int CONTEXT = 400;

  private PercentEscapes() {}

  static void decode(String text, Consumer<View> found) {
    for (int first = nextEscape(text, 0); first >= 0; ) {
      int last = first;
      int next = nextEscape(text, last + 3);
      while (next >= 0 && next - last <= 2 * CONTEXT) {
        last = next;
        next = nextEscape(text, last + 3);
      }
      int start = wordStart(text, first);
      int end = wordEnd(text, last + 3);
      StringBuilder view = new StringBuilder().append(text, Math.max(0, start - CONTEXT), start);
      int from = view.length();
      appendDecoded(text, start, end, view);
      int to = view.length();
      if (to - from < end - start) {
        view.append(text, end, Math.min(text.length(), end + CONTEXT));
        found.accept(new View("percent", view.toString(), from, to));
      }
      first = next;
    }
  }

  private static void appendDecoded(String text, int start, int end, StringBuilder out) {
    byte[] bytes = new byte[4];
    for (int at = start; at < end; ) {
      int count = 0;
      while (count < bytes.length && isEscape(text, at + 3 * count)) {
        int digits = at + 3 * count + 1;
        bytes[count++] = (byte) HexFormat.fromHexDigits(text, digits, digits + 2);
      }
      int size = count == 0 ? 0 : Utf8.characterAt(bytes, 0, count);
      if (size > 0) {
        out.append(new String(bytes, 0, size, StandardCharsets.UTF_8));
        at += 3 * size;
      } else {
        // Forms write a space as a plus sign.
        out.append(text.charAt(at) == '+' ? ' ' : text.charAt(at));
        at++;
      }
    }
  }

  private static int wordStart(String text, int from) {
    int at = from;
    while (at > 0 && from - at < CONTEXT && text.charAt(at - 1) > ' ') {
      at--;
    }
    return at;
  }

  private static int wordEnd(String text, int from) {
    int at = from;
    while (at < text.length() && at - from < CONTEXT && text.charAt(at) > ' ') {
      at++;
    }
    return at;
  }

  private static int nextEscape(String text, int from) {
    int at = text.indexOf('%', from);
    while (at >= 0 && !isEscape(text, at)) {
      at = text.indexOf('%', at + 1);
    }
    return at;
  }

  private static boolean isEscape(String text, int at) {
    return at + 2 < text.length()
        && text.charAt(at) == '%'
        && HexFormat.isHexDigit(text.charAt(at + 1))
        && HexFormat.isHexDigit(text.charAt(at + 2));
  }
}
