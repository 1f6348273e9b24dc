package dev.tollgate.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.fuzz.Draws;
import dev.tollgate.fuzz.Property;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random patterns and texts, through this matcher and through Node's. */
class JavaScriptAgreementTest implements Property {
  private static final int PATTERNS = 2000;
  private static final List<String> FLAGS = List.of("i", "i", "", "iu", "u");

  @Test
  void aPatternAloneIsAcceptedAndMatchesAsInJavaScript() {
    checkSeeded(500);
  }

  @Override
  public boolean check(Draws draws) throws IOException {
    Trial trial = trial(draws);
    if (draws.oneIn(3)) {
      trial = new Trial(draws.mutated(trial.pattern(), RandomPatterns.SYNTAX), trial.flags());
    }
    return trial.agreesOn(Stream.generate(new RandomPatterns(draws)::text).limit(8).toList());
  }

  @Test
  void manyPatternsTogetherMatchAsInJavaScriptWithEachShortcutOff() throws IOException {
    for (int round = 0; round < ROUNDS; round++) {
      Draws draws = new Draws(new Random(SEED + round));
      List<String> texts = Stream.generate(new RandomPatterns(draws)::text).limit(24).toList();
      List<Trial> trials = new ArrayList<>();
      List<Regex> parsed = new ArrayList<>();
      for (int i = 0; i < PATTERNS; i++) {
        Trial trial = trial(draws);
        Regex regex = trial.parsed();
        if (regex != null && texts.stream().allMatch(text -> Trial.isTame(regex, text))) {
          trials.add(trial);
          parsed.add(regex);
        }
      }
      compare(trials, Trial.writtenAndRead(PatternSet.of(parsed)), texts);
    }
  }

  private static Trial trial(Draws draws) {
    RandomPatterns random = new RandomPatterns(draws);
    String flags = draws.pick(FLAGS);
    return new Trial(draws.oneIn(3) ? random.noise() : random.pattern(flags.contains("u")), flags);
  }

  private static void compare(List<Trial> trials, PatternSet set, List<String> texts)
      throws IOException {
    List<JsonNode> expected = new ArrayList<>();
    for (Trial trial : trials) {
      expected.add(trial.inNode(texts));
    }
    int matches = 0;
    for (Set<Shortcut> shortcuts : Trial.eachShortcutOff()) {
      for (int t = 0; t < texts.size(); t++) {
        String text = texts.get(t);
        String[] found = Trial.search(set, text, shortcuts);
        for (int p = 0; p < found.length; p++) {
          Trial trial = trials.get(p);
          assertEquals(expected.get(p).get(t).asText(), found[p], () -> trial.on(text, shortcuts));
          matches += found[p].equals("none") ? 0 : 1;
        }
      }
    }
    assertTrue(matches > 10 * PATTERNS, "too few of the pairs match to show anything");
  }
}
