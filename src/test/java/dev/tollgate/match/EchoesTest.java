package dev.tollgate.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EchoesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (\\w+)\\s+\\1\\s+\\1\\s+\\1\\b;   3
          (\\w+)\\s+\\1\\s+\\1\\s+\\1;      2
          ([a-z]{3,})\\b(?:\\W+\\1\\b){4,}; 4
          (\\w+)(?:\\s*\\1\\b){4};          0
          (\\w+)(?:_\\1\\b){4};             0
          (\\w*)(?:\\s\\1\\b){4};           0
          (\\S+)(?:\\s\\1\\b){4};           0
          (\\w+)?(?:\\s\\1\\b){4};          0
          (\\w+)(?:\\s\\1\\b){4}|x;         0
          """)
  void aPatternNeedsOnlyTheCopiesThatStandAlone(String pattern, int copies) {
    assertEquals(copies, Regex.parse(pattern, true, false).echoes);
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "' - ', 0", "A B A, 1", "'A, A; B B B', 3", "GO GO GOO GO, 2", "A語A, 2"})
  void aTextHasItsLongestRunOfOneWord(String text, int times) {
    assertEquals(times, Echoes.in(text.toCharArray()));
  }

  @Test
  void noMatchIsPassedOver() {
    Random random = new Random(1);
    int matched = 0;
    for (int round = 0; round < 1_000; round++) {
      String pattern =
          joined(random, 1, "(\\w+)", "([ab]{1,2})", "\\b(a+)", "(\\w*)", "([a-]+)")
              + joined(
                  random, 4, "\\s+\\1", "\\W\\1", "\\1", "\\b", "(?:\\W+\\1\\b){2,}", "\\s*\\1");
      PatternSet set =
          PatternSet.of(List.of(Regex.parse(pattern, random.nextBoolean(), random.nextBoolean())));
      for (int texts = 0; texts < 50; texts++) {
        String text = joined(random, 10, "a ", "a ", "A ", "a", "b", "ab ", "-", " ", "ſ");
        List<Span> plain = spans(set, text, Set.of());
        assertEquals(plain, spans(set, text, Shortcut.ALL), pattern + " on " + text);
        matched += set.get(0).echoes > 1 ? plain.size() : 0;
      }
    }
    assertTrue(matched > 100, "Too few matches to compare: " + matched);
  }

  private static String joined(Random random, int most, String... pieces) {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random.nextInt(most); left > 0; left--) {
      text.append(pieces[random.nextInt(pieces.length)]);
    }
    return text.toString();
  }

  private static List<Span> spans(PatternSet set, String text, Set<Shortcut> shortcuts) {
    BitSet only = BitSet.valueOf(new long[] {1});
    return set.search(text, only, new Budget(Long.MAX_VALUE, () -> {}), shortcuts).stream()
        .map(Match::first)
        .toList();
  }
}
