package dev.tollgate.mask;

import java.util.Arrays;
import java.util.List;

/** Colour codes end in a letter, which would join the token that follows them. */
final class TerminalCodes {
  private static final List<String> ESCAPES = List.of("\033", "\\u001b", "\\x1b", "\\033", "\\e");
  private static final int LONGEST = 32;

  private TerminalCodes() {}

  /** The text with spaces over each code's bracket, numbers and letter; its length is the same. */
  static String blanked(String text) {
    char[] units = null;
    for (int at = text.indexOf('['); at >= 0; at = text.indexOf('[', at + 1)) {
      int end = at + 1;
      while (end < text.length()
          && end - at < LONGEST
          && "0123456789;".indexOf(text.charAt(end)) >= 0) {
        end++;
      }
      if (end < text.length() && "mK".indexOf(text.charAt(end)) >= 0 && followsEscape(text, at)) {
        units = units == null ? text.toCharArray() : units;
        Arrays.fill(units, at, end + 1, ' ');
      }
    }
    return units == null ? text : new String(units);
  }

  private static boolean followsEscape(String text, int at) {
    return ESCAPES.stream()
        .anyMatch(
            escape -> text.regionMatches(true, at - escape.length(), escape, 0, escape.length()));
  }
}
