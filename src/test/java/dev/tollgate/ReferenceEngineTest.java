package dev.tollgate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.app.BuiltIns;
import dev.tollgate.app.Settings;
import dev.tollgate.app.Tollgate;
import dev.tollgate.atr.Rule;
import dev.tollgate.atr.Scanner;
import dev.tollgate.atr.Threat;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Finding;
import dev.tollgate.event.EventReader;
import dev.tollgate.event.Part;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import dev.tollgate.match.Shortcut;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Findings without {@code via} are exactly those of the rule pack's own engine, on the rules'
 * samples and on disguises of them. {@code -Dreference.full} takes every sample in place of a few
 * for each rule, and {@code -Dreference.seed=N} picks other samples and disguises.
 */
class ReferenceEngineTest {
  private static final int SHOWN = 10;

  @Test
  void findingsAreThoseOfTheReferenceEngine(@TempDir Path folder) throws Exception {
    Path policy = folder.resolve("all.yaml");
    Files.writeString(policy, "controls: [{name: attacks, check: threats, sensitivity: 4}]");
    Gate gate = Tollgate.start(new Settings(policy, null), Clock.systemUTC()).gate();
    int seed = Integer.getInteger("reference.seed", 1);

    Set<String> everFired = new HashSet<>();
    List<String> differences = new ArrayList<>();
    for (JsonNode reference :
        ReferenceAnswers.of(Boolean.getBoolean("reference.full") ? "full" : "sample", seed)) {
      Set<String> expected = new TreeSet<>();
      reference.get("rules").forEach(rule -> expected.add(rule.asText()));
      everFired.addAll(expected);
      String found = plainFindings(gate.judge(reference.get("event"), Caller.trusted()));
      if (!found.equals(expected.toString())) {
        differences.add(
            reference.get("event") + "\n  reference: " + expected + "\n  Tollgate:  " + found);
      }
    }

    assertTrue(everFired.size() > 500, "too few rules fired to compare: " + everFired.size());
    assertEquals(
        0,
        differences.size(),
        () ->
            "seed " + seed + ":\n" + String.join("\n", differences.stream().limit(SHOWN).toList()));
  }

  @ParameterizedTest
  @EnumSource(Shortcut.class)
  void findingsAreTheSameWithAShortcutOff(Shortcut off) throws Exception {
    Scanner tuned = BuiltIns.RULES.select(Rule::isLive);
    Scanner plainer =
        BuiltIns.RULES.withShortcuts(EnumSet.complementOf(EnumSet.of(off))).select(Rule::isLive);
    for (JsonNode reference : ReferenceAnswers.of("sample", 1)) {
      Part part = EventReader.read(reference.get("event")).own();
      assertEquals(places(tuned, part), places(plainer, part), reference::toString);
    }
  }

  private static List<String> places(Scanner scanner, Part part) {
    List<String> places = new ArrayList<>();
    for (Threat threat : scanner.scan(part)) {
      threat.evidence().forEach(e -> places.add(threat.rule().id() + e.span() + e.via()));
    }
    return places;
  }

  /**
   * The rules that fired on the text as sent; or the whole answer, if it is not a finished check.
   */
  private static String plainFindings(Answer answer) {
    if (answer instanceof Decision decision
        && decision.reasons().stream().noneMatch(reason -> reason.code().equals("check_failed"))) {
      return decision.findings().stream()
          .filter(finding -> finding.via() == null)
          .map(Finding::rule)
          .distinct()
          .sorted()
          .toList()
          .toString();
    }
    return AnswerWriter.toText(answer);
  }
}
