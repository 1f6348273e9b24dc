package dev.tollgate.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.fuzz.NodeScript;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One pattern, to be put to this matcher and to Node's. */
record Trial(String pattern, String flags) {
  /** A text that takes plain backtracking more steps than this could hang Node, and is left out. */
  private static final int PLAIN_STEPS = 100_000;

  private static final long STEPS_OF_A_HANG = 2_000_000_000;

  /** Null for a pattern that is refused, as Node must refuse it unless it is unsupported. */
  Regex parsed() throws IOException {
    try {
      return Regex.parse(pattern, flags.contains("i"), flags.contains("u"));
    } catch (PatternException e) {
      boolean valid = !NodeScript.ask("spans", pattern, flags, List.of()).isNull();
      assertFalse(valid && !e.getMessage().contains("unsupported"), this + ": " + e.getMessage());
      return null;
    }
  }

  /** For a pattern that was accepted, as Node must accept it. */
  JsonNode inNode(List<String> texts) throws IOException {
    JsonNode spans = NodeScript.ask("spans", pattern, flags, texts);
    assertFalse(spans.isNull(), () -> this + " is no pattern");
    return spans;
  }

  /** Asserts that the two agree on each text, and says whether any text matched. */
  boolean agreesOn(List<String> texts) throws IOException {
    Regex regex = parsed();
    if (regex == null) {
      return false;
    }
    PatternSet set = writtenAndRead(PatternSet.of(List.of(regex)));
    List<String> tame = texts.stream().filter(text -> isTame(regex, text)).toList();
    JsonNode expected = inNode(tame);
    boolean matched = false;
    for (int t = 0; t < tame.size(); t++) {
      String text = tame.get(t);
      for (Set<Shortcut> shortcuts : eachShortcutOff()) {
        String found = search(set, text, shortcuts)[0];
        assertEquals(expected.get(t).asText(), found, () -> on(text, shortcuts));
        matched |= !found.equals("none");
      }
    }
    return matched;
  }

  static boolean isTame(Regex regex, String text) {
    Backtracker plain =
        new Backtracker(new Subject(text), regex.caseBlind, new Budget(PLAIN_STEPS, () -> {}));
    try {
      for (int start = 0; start <= text.length(); start++) {
        plain.end(regex.exact == null ? regex.linear : regex.exact, start);
      }
      return true;
    } catch (Budget.Spent runaway) {
      return false;
    }
  }

  static List<Set<Shortcut>> eachShortcutOff() {
    List<Set<Shortcut>> sets = new ArrayList<>(List.of(Shortcut.ALL, Set.of()));
    Shortcut.ALL.forEach(off -> sets.add(EnumSet.complementOf(EnumSet.of(off))));
    return sets;
  }

  /** Each pattern's first match, as {@code 2-5} or {@code none}. */
  static String[] search(PatternSet set, String text, Set<Shortcut> shortcuts) {
    BitSet all = new BitSet();
    all.set(0, set.size());
    String[] found = new String[set.size()];
    Arrays.fill(found, "none");
    for (Match match : set.search(text, all, new Budget(STEPS_OF_A_HANG, () -> {}), shortcuts)) {
      Span first = match.first();
      found[match.pattern()] = first.start() + "-" + first.end();
    }
    return found;
  }

  static PatternSet writtenAndRead(PatternSet set) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    set.writeTo(new DataOutputStream(bytes));
    return PatternSet.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
  }

  String on(String text, Set<Shortcut> shortcuts) {
    return this + " on '" + legible(text) + "' " + shortcuts;
  }

  @Override
  public String toString() {
    return "/" + legible(pattern) + "/" + flags;
  }

  private static String legible(String text) {
    StringBuilder out = new StringBuilder();
    text.chars().forEach(c -> out.append(c < 32 || c > 126 ? "\\u%04x".formatted(c) : (char) c));
    return out.toString();
  }
}
