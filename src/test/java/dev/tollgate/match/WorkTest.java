package dev.tollgate.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How much work matching takes, counted in steps and not in time. */
class WorkTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a+)+b",
        "(?:a|aa)*b",
        "a.*a.*a.*b",
        "(?=[\\s\\S]*a)(?=[\\s\\S]*b)",
        "(?<=b.*)a",
        "a[\\s\\S]{0,900}a[\\s\\S]{0,900}b",
        "a(?:(?!b)[\\s\\S]){0,500}c"
      })
  void growsLinearlyWherePlainBacktrackingExplodes(String pattern) {
    Regex regex = Regex.parse(pattern, true, false);
    assertTrue(steps(regex, 100_000) <= 11 * steps(regex, 10_000));
  }

  private static long steps(Regex regex, int length) {
    Budget budget = new Budget(Long.MAX_VALUE, () -> {});
    assertNull(regex.find("a".repeat(length), budget));
    return Long.MAX_VALUE - budget.left();
  }

  @Test
  void runawayBackReferenceIsCutShortAndNotCalledClean() {
    Regex regex = Regex.parse("(a*)*\\1b(c)\\2d\\1", true, false);
    String text = "a".repeat(60) + "bcxd";
    Regex loose = Regex.parse("(a*)*b(\\w)\\2", true, false);
    assertNull(regex.find(text, Budget.forLength(64, () -> {})));
    assertThrows(Budget.Spent.class, () -> loose.find(text, Budget.forLength(64, () -> {})));
  }

  @Test
  void deadlineEndsALongSearch() {
    Budget budget =
        new Budget(
            Long.MAX_VALUE,
            () -> {
              throw new CancellationException();
            });
    Regex regex = Regex.parse("\\w+!", true, false);
    assertThrows(CancellationException.class, () -> regex.find("a".repeat(1_000_000), budget));
  }

  @Test
  void wordTooCommonToRecordStillAnchorsItsLastHit() {
    PatternSet set = PatternSet.of(List.of(Regex.parse("ab\\d", true, false)));
    String text = "ab ".repeat(5_000) + "ab1";
    List<Match> found =
        set.search(
            text, BitSet.valueOf(new long[] {1}), new Budget(1 << 30, () -> {}), Shortcut.ALL);
    assertEquals(new Span(15_000, 15_003), found.get(0).first());
  }

  @Test
  void tightestMatchLeavesOutWhatGreedAdds() {
    Match match =
        Regex.parse("a.{0,20}b", true, false).find("a a b b", new Budget(1 << 20, () -> {}));
    assertEquals(new Span(0, 7), match.first());
    assertEquals(new Span(2, 5), match.tightest());
  }
}
