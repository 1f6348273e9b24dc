package dev.tollgate.match;

import static dev.tollgate.fuzz.Draws.words;

import dev.tollgate.fuzz.Draws;
import java.util.List;

/** Patterns and texts over a small alphabet, so that they often match each other. */
record RandomPatterns(Draws draws) {
  static final List<String> SYNTAX =
      words(
          "( ) [ ] { } {1} {1, {2,1} * + ? | ^ $ \\ - a b c k u x 0 1 8 < > = ! : , . (? (?<a> \\k<a>"
              + " (?< (?: (?= (?<! [^ \\k \\c \\u \\u{ \\x \\p{ \\p{Zl} \\P{ L sc= Han \\d \\b \\B \\1"
              + " \\u0061 \\ud83d \\ude00 😀 é _ / {0} {99} {9999999999}");

  private static final List<String> ATOMS =
      words(
          "a b ab abc ba cab K s ß é É σ 中 😀 - _ 1 : . \\s \\s+ \\s* \\S \\w \\W \\d \\n \\x20 \\u00e9"
              + " [ab] [^a] [a-c] [^\\n] [\\s\\S] [\\w-] [\\s:] [é-ü] [^] [] \\. \\u200b \\0 \\cJ"
              + " \\D [^\\W] [^\\s\\d] [\\b] [K-a] [^k] ſ \\u212a \\ud83d \\ude00 [😀a] [^😀] \\x41 \\t");
  private static final List<String> LEGACY_ATOMS = words("\\141 \\8 \\a [\\d-a] [\\c1] ] a{ \\-");
  private static final List<String> UNICODE_ATOMS =
      words(
          "\\u{1F600} [\\u{1F600}-\\u{1F64F}] \\p{Lu} \\P{L} \\p{Script=Han} \\P{Ll} [^\\p{Lu}]"
              + " [^\\P{Ll}] \\p{sc=Grek} \\p{White_Space} \\p{Any} \\u{10400} \\ud83d\\ude00");
  private static final List<String> ASSERTIONS = words("^ $ \\b \\B");
  private static final List<String> COUNTS =
      words("* + ? {2} {0,3} {1,2} {2,} {3,5} *? +? ?? {0,4}? {0} {1} {2,}? {0,70}");
  private static final List<String> OPENERS = words("(?: (?: (?: ( ( (?<n> (?= (?! (?<= (?<!");
  private static final List<String> REFERENCES = words("\\1 \\1 \\2 \\k<n>");
  static final List<String> PIECES =
      List.of(
          "a", "a", "b", "b", "A", "B", "c", "ab", "abc", " ", " ", "  ", "\n", "\u00a0", "k",
          "\u212a", "S", "ſ", "ß", "é", "É", "ς", "中", "😀", "\ud83d", "\ude00", "-", "_", "1", ":",
          ".", "\u200b", "\t", "\u2028", "ẞ", "İ", "𐐀", "𐐨");

  String pattern(boolean unicode) {
    return alternatives(2, unicode);
  }

  /** Mostly not a valid pattern. */
  String noise() {
    return draws.joined(SYNTAX, 7);
  }

  String text() {
    return draws.joined(draws.oneIn(8) ? SYNTAX.subList(0, 36) : PIECES, 13);
  }

  private String alternatives(int depth, boolean unicode) {
    StringBuilder pattern = new StringBuilder();
    for (int terms = draws.oneIn(30) ? 0 : 1 + draws.below(4); terms > 0; terms--) {
      pattern.append(term(depth, unicode));
    }
    return draws.below(4) == 3 ? pattern + "|" + alternatives(depth, unicode) : pattern + "";
  }

  private String term(int depth, boolean unicode) {
    int kind = draws.below(20);
    String count = draws.oneIn(3) ? draws.pick(COUNTS) : "";
    if (kind < 2) {
      return draws.pick(ASSERTIONS);
    } else if (kind < 7 && depth > 0) {
      String opener = draws.pick(OPENERS);
      boolean looks = opener.endsWith("=") || opener.endsWith("!");
      boolean repeats = !looks || (!unicode && !opener.contains("<"));
      return opener + alternatives(depth - 1, unicode) + ")" + (repeats ? count : "");
    } else if (kind == 7) {
      return "(?:" + draws.pick(REFERENCES) + ")" + count;
    }
    return "(?:"
        + draws.pick(kind > 8 ? ATOMS : unicode ? UNICODE_ATOMS : LEGACY_ATOMS)
        + ")"
        + count;
  }
}
