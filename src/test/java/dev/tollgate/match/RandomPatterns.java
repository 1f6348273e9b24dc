package dev.tollgate.match;

import java.util.List;
import java.util.Random;

/** Patterns and texts over a small alphabet, so that they often match each other. */
record RandomPatterns(Random random) {
  private static final List<String> ATOMS =
      List.of(
          ("a b ab abc ba cab K s ß é É σ 中 😀 - _ 1 : . \\s \\s+ \\s* \\S \\w \\W \\d \\n \\x20 \\u00e9"
                  + " [ab] [^a] [a-c] [^\\n] [\\s\\S] [\\w-] [\\s:] [é-ü] [^] [] \\. \\u200b \\0 \\cJ")
              .split(" "));
  private static final List<String> UNICODE_ATOMS =
      List.of("\\u{1F600}", "[\\u{1F600}-\\u{1F64F}]", "\\p{Lu}", "\\P{L}", "\\p{Script=Han}");
  private static final List<String> ASSERTIONS = List.of("^", "$", "\\b", "\\B");
  private static final List<String> COUNTS =
      List.of("*", "+", "?", "{2}", "{0,3}", "{1,2}", "{2,}", "{3,5}", "*?", "+?", "??", "{0,4}?");
  private static final List<String> OPENERS =
      List.of("(?:", "(?:", "(?:", "(", "(", "(?=", "(?!", "(?<=", "(?<!");
  private static final List<String> PIECES =
      List.of(
          "a", "a", "b", "b", "A", "B", "c", "ab", "abc", " ", " ", "  ", "\n", "\u00a0", "k",
          "\u212a", "S", "ſ", "ß", "é", "É", "ς", "中", "😀", "\ud83d", "\ude00", "-", "_", "1", ":",
          ".", "\u200b");
  private static final List<String> SYNTAX =
      List.of(
          "( ) [ ] { } {1} {1, {2,1} * + ? | ^ $ \\ - a b c k u x 0 1 8 < > = ! : , . (? (?<a> \\k<a>"
              .split(" "));

  String pattern(boolean unicode) {
    return alternatives(2, unicode);
  }

  /** Mostly not a valid pattern. */
  String noise() {
    return joined(SYNTAX, 1 + random.nextInt(7));
  }

  String text() {
    return joined(random.nextInt(8) == 0 ? SYNTAX : PIECES, random.nextInt(14));
  }

  private String alternatives(int depth, boolean unicode) {
    StringBuilder pattern = new StringBuilder();
    for (int terms = 1 + random.nextInt(4); terms > 0; terms--) {
      pattern.append(term(depth, unicode));
    }
    return random.nextInt(4) == 0 ? pattern + "|" + alternatives(depth, unicode) : pattern + "";
  }

  private String term(int depth, boolean unicode) {
    int kind = random.nextInt(20);
    String count = random.nextInt(3) == 0 ? pick(COUNTS) : "";
    if (kind < 2) {
      return pick(ASSERTIONS);
    } else if (kind < 7 && depth > 0) {
      String opener = pick(OPENERS);
      boolean looks = opener.endsWith("=") || opener.endsWith("!");
      return opener + alternatives(depth - 1, unicode) + ")" + (looks ? "" : count);
    } else if (kind == 7) {
      return "(?:\\" + (1 + random.nextInt(2)) + ")" + count;
    }
    return "(?:" + pick(unicode && kind == 8 ? UNICODE_ATOMS : ATOMS) + ")" + count;
  }

  private String joined(List<String> pieces, int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(pick(pieces));
    }
    return text.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
