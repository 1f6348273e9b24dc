package dev.tollgate.text;

/** Measures floods of one character or one word. */
public final class Repeats {
  private Repeats() {}

  /** The most times in a row that a character comes, or a word in any letter case. */
  public static int longest(String text) {
    return Math.max(characters(text), words(text));
  }

  private static int characters(String text) {
    int longest = 0;
    int run = 0;
    int previous = -1;
    for (int at = 0; at < text.length(); at += Character.charCount(previous)) {
      int c = text.codePointAt(at);
      run = c == previous ? run + 1 : 1;
      longest = Math.max(longest, run);
      previous = c;
    }
    return longest;
  }

  private static int words(String text) {
    int longest = 0;
    int run = 0;
    int previous = 0;
    int previousLength = 0;
    for (int start = 0; start < text.length(); start++) {
      int end = start;
      while (end < text.length() && !separates(text.charAt(end))) {
        end++;
      }
      int length = end - start;
      if (length > 0) {
        boolean same =
            length == previousLength && text.regionMatches(true, start, text, previous, length);
        run = same ? run + 1 : 1;
        longest = Math.max(longest, run);
        previous = start;
        previousLength = length;
      }
      start = end;
    }
    return longest;
  }

  private static boolean separates(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || ",.;:!?\"、。".indexOf(c) >= 0;
  }
}
