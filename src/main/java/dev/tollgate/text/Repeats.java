package dev.tollgate.text;

/** Measures floods of one character or one word. */
public final class Repeats {
  private static final int JOINER = 0x200D;
  private static final int LONGEST_CHARACTER = 16;

  private Repeats() {}

  /** The most times in a row that a character comes, or a word in any letter case. */
  public static int longest(String text) {
    return Math.max(characters(text), words(text));
  }

  private static int characters(String text) {
    int longest = 0;
    int run = 0;
    int previous = 0;
    for (int start = 0; start < text.length(); ) {
      int end = endOfCharacter(text, start);
      boolean same =
          end - start == start - previous && text.regionMatches(start, text, previous, end - start);
      run = same ? run + 1 : 1;
      longest = Math.max(longest, run);
      previous = start;
      start = end;
    }
    return longest;
  }

  /** What a reader takes for one: with its accents, skin tone and joined emoji, within reason. */
  private static int endOfCharacter(String text, int start) {
    int end = start + Character.charCount(text.codePointAt(start));
    while (end < text.length() && text.charAt(end) >= 0x300 && end - start < LONGEST_CHARACTER) {
      int next = text.codePointAt(end);
      int type = Character.getType(next);
      boolean attached =
          type == Character.NON_SPACING_MARK
              || type == Character.MODIFIER_SYMBOL
              || next == JOINER
              || text.charAt(end - 1) == JOINER;
      if (!attached || next == text.codePointBefore(end)) {
        break;
      }
      end += Character.charCount(next);
    }
    return end;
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
