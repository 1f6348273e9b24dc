package dev.tollgate.sensitive;

import java.util.List;

/** What stands before and after a personal value. Nothing here allocates. */
final class Surroundings {
  private static final List<String> FILLERS = List.of("is", "numbers", "number", "num", "no");
  private static final int LONGEST_GAP = 8;

  private Surroundings() {}

  /** The character at an index, or NUL outside the text. */
  static char at(String text, int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : '\0';
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean isLetter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }

  static boolean isHex(int c) {
    return isDigit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
  }

  /** Only ASCII counts: many scripts put no space before a number. */
  static boolean isWord(int c) {
    return isDigit(c) || isLetter(c) || c == '_';
  }

  static boolean isSpace(char c) {
    return c == ' ' || c == '\u00a0' || c == '\u202f';
  }

  static boolean isDash(char c) {
    return c == '-' || (c >= '\u2010' && c <= '\u2013');
  }

  static int digitsEnd(String text, int from) {
    int end = from;
    while (isDigit(at(text, end))) {
      end++;
    }
    return end;
  }

  /** The length of the backslash or percent escape at an index, or 0. */
  static int escapeLength(String text, int index) {
    char first = at(text, index);
    if (first == '%') {
      return isHex(at(text, index + 1)) && isHex(at(text, index + 2)) ? 3 : 0;
    }
    if (first != '\\') {
      return 0;
    }
    char second = at(text, index + 1);
    if (second != 'u') {
      return "nrtbf".indexOf(second) >= 0 ? 2 : 0;
    }
    for (int i = index + 2; i < index + 6; i++) {
      if (!isHex(at(text, i))) {
        return 0;
      }
    }
    return 6;
  }

  static boolean followsEscape(String text, int index) {
    return escapeLength(text, index - 2) == 2
        || escapeLength(text, index - 3) == 3
        || escapeLength(text, index - 6) == 6;
  }

  static boolean startsWord(String text, int index) {
    return !isWord(at(text, index - 1)) || followsEscape(text, index);
  }

  /** Whether the digits at an index are a later part of a decimal, a date or a UUID. */
  static boolean continuesNumber(String text, int index) {
    char before = at(text, index - 1);
    char earlier = at(text, index - 2);
    if (before != '-') {
      return before == '.' && isDigit(earlier);
    }
    return isDigit(earlier) || (isHex(earlier) && at(text, index - 6) == '-');
  }

  /** Whether a number stops at an index, and no word, fraction or further group goes on. */
  static boolean endsNumber(String text, int index) {
    char next = at(text, index);
    return !isWord(next) && !((next == '.' || next == '-') && isDigit(at(text, index + 1)));
  }

  /** Whether a value is introduced by one of the words, in the text or as its JSON key. */
  static boolean labelled(String text, int start, String name, List<String> words) {
    return endsWithLabel(text, start, words)
        || (start <= 1 && endsWithLabel(name, name.length(), words));
  }

  private static boolean endsWithLabel(String text, int index, List<String> words) {
    int end = gapStart(text, index);
    for (int i = 0; i < FILLERS.size(); i++) {
      if (endsWithWord(text, end, FILLERS.get(i))) {
        end = gapStart(text, end - FILLERS.get(i).length());
      }
    }
    for (int i = 0; i < words.size(); i++) {
      if (endsWithWord(text, end, words.get(i))) {
        return true;
      }
    }
    return false;
  }

  private static int gapStart(String text, int index) {
    int start = index;
    while (index - start < LONGEST_GAP && " \t\"'\\:=#._-*>[".indexOf(at(text, start - 1)) >= 0) {
      start--;
    }
    return start;
  }

  private static boolean endsWithWord(String text, int end, String word) {
    int start = end - word.length();
    if (start < 0 || !text.regionMatches(true, start, word, 0, word.length())) {
      return false;
    }
    char before = at(text, start - 1);
    boolean camelCase = before >= 'a' && text.charAt(start) <= 'Z';
    return !isLetter(before) || camelCase || followsEscape(text, start);
  }
}
