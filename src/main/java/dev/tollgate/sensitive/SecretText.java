package dev.tollgate.sensitive;

/** The character classes and boundaries that the readers of secrets share. */
final class SecretText {
  private SecretText() {}

  /** The character at an index, or zero outside the text. */
  static char at(String text, int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : 0;
  }

  static boolean digit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean upper(char c) {
    return c >= 'A' && c <= 'Z';
  }

  static boolean lower(char c) {
    return c >= 'a' && c <= 'z';
  }

  static boolean alphanumeric(char c) {
    return lower(c) || upper(c) || digit(c);
  }

  static boolean oneOf(char c, String set) {
    return set.indexOf(c) >= 0;
  }

  /** Whether a lower-case ASCII word stands at an index, in any case. */
  static boolean word(String text, int index, String word) {
    for (int i = 0; i < word.length(); i++) {
      if ((at(text, index + i) | 32) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The end of the letters, digits and {@code extra} characters from an index, at most {@code
   * limit}.
   */
  static int run(String text, int from, int limit, String extra) {
    int end = from;
    while (end < limit && (alphanumeric(at(text, end)) || oneOf(at(text, end), extra))) {
      end++;
    }
    return end;
  }

  /** Skips a bounded number of characters of a set. */
  static int skip(String text, int from, String set) {
    int end = from;
    while (end < from + 64 && oneOf(at(text, end), set)) {
      end++;
    }
    return end;
  }

  /**
   * Whether a token may start here: not inside a word, where the letters of an escape are no word.
   */
  static boolean boundary(String text, int index) {
    return !alphanumeric(at(text, index - 1))
        || at(text, index - 2) == '\\'
        || escape(text, index, "%", 2)
        || escape(text, index, "%25", 2)
        || escape(text, index, "\\x", 2)
        || escape(text, index, "\\", 3)
        || escape(text, index, "\\u", 4);
  }

  private static boolean escape(String text, int end, String lead, int digits) {
    if (!text.startsWith(lead, end - digits - lead.length())) {
      return false;
    }
    for (int i = end - digits; i < end; i++) {
      if (Character.digit(text.charAt(i), 16) < 0) {
        return false;
      }
    }
    return true;
  }
}
