package dev.tollgate.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random patterns and texts, through this matcher and through Node's. */
class JavaScriptAgreementTest {
  private static final long SEED = Long.getLong("tollgate.seed", 1);
  private static final int ROUNDS = Integer.getInteger("tollgate.rounds", 1);
  private static final int PATTERNS = 3000;

  record Case(String pattern, String flags, List<String> texts) {}

  @TempDir Path folder;

  @Test
  void acceptsAndMatchesAsJavaScriptDoesWithEachShortcutOff() throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      RandomPatterns random = new RandomPatterns(new Random(SEED + round));
      List<String> texts = Stream.generate(random::text).limit(24).toList();
      List<Case> cases = new ArrayList<>();
      for (int i = 0; i < PATTERNS; i++) {
        String flags = List.of("i", "i", "", "iu", "u").get(i % 5);
        String pattern = i % 3 == 0 ? random.noise() : random.pattern(flags.contains("u"));
        cases.add(new Case(pattern, flags, texts));
      }
      compare(cases, texts, askNode(cases));
    }
  }

  private static void compare(List<Case> cases, List<String> texts, List<String> answers)
      throws IOException {
    List<Regex> parsed = new ArrayList<>();
    List<Integer> origins = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      Case each = cases.get(i);
      try {
        parsed.add(
            Regex.parse(each.pattern(), each.flags().contains("i"), each.flags().contains("u")));
        origins.add(i);
      } catch (PatternException e) {
        assertEquals("invalid", answers.get(i), each + ": " + e.getMessage());
      }
    }
    PatternSet set = writtenAndRead(PatternSet.of(parsed));
    int matches = 0;
    for (Set<Shortcut> shortcuts : eachShortcutOff()) {
      for (int t = 0; t < texts.size(); t++) {
        String[] found = search(set, texts.get(t), shortcuts);
        for (int p = 0; p < found.length; p++) {
          Case each = cases.get(origins.get(p));
          String[] expected = answers.get(origins.get(p)).split(" ");
          String text = texts.get(t);
          assertEquals(
              expected[Math.min(t, expected.length - 1)],
              found[p] == null ? "none" : found[p],
              () -> "/" + each.pattern() + "/" + each.flags() + " on '" + text + "' " + shortcuts);
          matches += found[p] == null ? 0 : 1;
        }
      }
    }
    assertTrue(matches > 10 * PATTERNS, "too few of the pairs match to show anything");
  }

  private static List<Set<Shortcut>> eachShortcutOff() {
    List<Set<Shortcut>> sets = new ArrayList<>(List.of(Shortcut.ALL, Set.of()));
    Shortcut.ALL.forEach(off -> sets.add(EnumSet.complementOf(EnumSet.of(off))));
    return sets;
  }

  private static String[] search(PatternSet set, String text, Set<Shortcut> shortcuts) {
    BitSet all = new BitSet();
    all.set(0, set.size());
    String[] found = new String[set.size()];
    for (Match match : set.search(text, all, new Budget(Long.MAX_VALUE, () -> {}), shortcuts)) {
      found[match.pattern()] = match.first().start() + "-" + match.first().end();
    }
    return found;
  }

  private static PatternSet writtenAndRead(PatternSet set) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    set.writeTo(new DataOutputStream(bytes));
    return PatternSet.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
  }

  private List<String> askNode(List<Case> cases) throws Exception {
    var writer = new ObjectMapper().writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);
    List<String> lines = new ArrayList<>();
    for (Case each : cases) {
      lines.add(writer.writeValueAsString(each));
    }
    Process node =
        new ProcessBuilder("node", "src/test/node/regex.mjs")
            .redirectInput(Files.write(folder.resolve("cases.jsonl"), lines).toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> answers = node.inputReader().lines().toList();
    assertEquals(0, node.waitFor());
    return answers;
  }
}
