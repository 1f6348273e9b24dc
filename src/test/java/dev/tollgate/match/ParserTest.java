package dev.tollgate.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Corners of ECMAScript's patterns, each with the answer that the standard gives. */
class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
      \\B u a😀b none
      (?<!^)(?!$) u 😀 none
      (k)\\1 iu k\u212a 0-2
      (k)\\1 i k\u212a none
      (.)\\1 iu 𐐀𐐨 0-4
      (?<=\\1(ß))! iu ẞß! 2-3
      (\\ud83d)-\\1 u \ud83d-😀 none
      (?<\\u0061>b)\\k<a> '' bb 0-2
      (?<é$1>b)\\k<é$1> '' bb 0-2
      [\\k] '' k 0-1
      """)
  void matches(String pattern, String flags, String text, String span) {
    PatternSet set = PatternSet.of(List.of(parse(pattern, flags)));
    for (Set<Shortcut> shortcuts : Trial.eachShortcutOff()) {
      assertEquals(span, Trial.search(set, text, shortcuts)[0]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
      (?<1a>b) '' identifier
      (?<a)(b>c) '' identifier
      (?<>b) '' identifier
      (?<a>b)(?<\\u0061>c) '' twice
      [\\k](?<a>b) '' class
      [\\p{Zl}-\\u3000] u range
      \\p{--} u property
      \\p{sc=han} u property
      """)
  void refuses(String pattern, String flags, String cause) {
    String message = assertThrows(PatternException.class, () -> parse(pattern, flags)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "(?:", "(?=", "(?<!", "(a|"})
  void refusesDeepNesting(String opener) {
    assertThrows(PatternException.class, () -> parse(opener.repeat(4_000), ""));
  }

  @Test
  void takesALongPattern() {
    String text = "ab".repeat(10_000);
    Match match = parse(text, "i").find(text, new Budget(Long.MAX_VALUE, () -> {}));
    assertEquals(new Span(0, text.length()), match.first());
  }

  @Test
  void refusesALongerOne() {
    String message =
        assertThrows(PatternException.class, () -> parse("a".repeat(20_001), "")).getMessage();
    assertTrue(message.contains("longer than 20000"), message);
  }

  @Test
  void doesNotCopyALargeGroupForEachReference() {
    Regex regex = parse("(" + "a".repeat(9_000) + ")" + "\\1".repeat(100), "");
    assertEquals(9_000, regex.spelt());
    assertThrows(PatternException.class, () -> parse("(a)" + "\\1".repeat(101), ""));
  }

  @Test
  void findsWhatFollowsALongRowOfOptionalParts() {
    PatternSet set = PatternSet.of(List.of(parse("x" + "a?".repeat(500) + "yz", "")));
    assertEquals("1-5", Trial.search(set, " xayz", Shortcut.ALL)[0]);
  }

  @Test
  void nestedCountsDoNotOverflow() {
    assertEquals(Short.MAX_VALUE, parse("(?:ab".repeat(40) + "){4}".repeat(40), "").spelt());
  }

  private static Regex parse(String pattern, String flags) {
    return Regex.parse(pattern, flags.contains("i"), flags.contains("u"));
  }
}
