package dev.tollgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tollgate.decision.Action;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Finding;
import dev.tollgate.decision.Reason;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** Tallies a run for a person. It grows with the policy's rules, never with the input. */
final class Summary implements Report {
  private static final int ROWS = 10;
  private static final int LONGEST_TEXT = 60;

  private record Acted(String control, String action, String code) {}

  private record Fired(Finding first, long events, long firstLine) {
    Fired plus(Fired later) {
      return new Fired(first, events + later.events, firstLine);
    }
  }

  private final OutputStream out;
  private final LongSupplier line;
  private final Map<Action, Long> decisions = new EnumMap<>(Action.class);
  private final Map<Acted, Long> controls =
      new TreeMap<>(
          Comparator.comparing(Acted::control)
              .thenComparing(Acted::action)
              .thenComparing(Acted::code));
  private final Map<String, Fired> rules = new TreeMap<>();
  private final Table firstRefused = new Table("Line", "Refused", "Because");
  private final Table firstErrors = new Table("Status", "Bad input");
  private long events;
  private long refused;
  private long errors;

  /** {@code line} gives the line of the event whose answer is being added. */
  Summary(OutputStream out, LongSupplier line) {
    this.out = out;
    this.line = line;
  }

  @Override
  public void add(Answer answer) {
    events++;
    if (answer instanceof Decision decision) {
      tally(decision);
    } else if (++errors <= ROWS) {
      firstErrors.add(answer.status(), ((Answer.Failure) answer).message());
    }
  }

  private void tally(Decision decision) {
    decisions.merge(decision.action(), 1L, Long::sum);
    for (Reason reason : decision.reasons()) {
      controls.merge(
          new Acted(reason.control(), reason.action().wireName(), reason.code()), 1L, Long::sum);
    }
    Set<String> counted = new HashSet<>();
    for (Finding finding : decision.findings()) {
      if (counted.add(finding.rule())) {
        rules.merge(finding.rule(), new Fired(finding, 1, line.getAsLong()), Fired::plus);
      }
    }
    if (!decision.allowed() && ++refused <= ROWS) {
      var id = decision.id();
      String name = id == null ? "(no id)" : TerminalText.shortened(id.asText(), LONGEST_TEXT);
      firstRefused.add(line.getAsLong(), name, decision.reasons().get(0).message());
    }
  }

  @Override
  public void flush() {
    // Nothing can be said before the end.
  }

  @Override
  public void finish() throws IOException {
    String headline =
        String.format(
            Locale.ROOT,
            "%,d %s: %,d allowed, %,d refused, %,d bad\n",
            events,
            events == 1 ? "event" : "events",
            events - refused - errors,
            refused,
            errors);
    String text =
        headline
            + decisionTable()
            + controlTable()
            + ruleTable()
            + more(rules.size())
            + firstRefused.render()
            + more(refused)
            + firstErrors.render()
            + more(errors);
    out.write(text.getBytes(UTF_8));
    out.flush();
  }

  private String decisionTable() {
    Table table = new Table("Decision", "Events", "Share");
    decisions.forEach(
        (action, count) -> table.add(action.wireName(), count, 100.0 * count / events));
    return table.render();
  }

  private String controlTable() {
    Table table = new Table("Control", "Action", "Code", "Events");
    controls.forEach(
        (acted, count) -> table.add(acted.control(), acted.action(), acted.code(), count));
    return table.render();
  }

  private String ruleTable() {
    Table table = new Table("Rule", "Events", "First line", "Severity", "Title");
    List<Fired> mostFirst =
        rules.values().stream()
            .sorted(Comparator.comparingLong(Fired::events).reversed())
            .limit(ROWS)
            .toList();
    for (Fired fired : mostFirst) {
      Finding finding = fired.first();
      String title = TerminalText.shortened(finding.title(), LONGEST_TEXT);
      table.add(
          finding.rule(), fired.events(), fired.firstLine(), finding.severity().wireName(), title);
    }
    return table.render();
  }

  private static String more(long count) {
    return count > ROWS ? String.format(Locale.ROOT, "and %,d more\n", count - ROWS) : "";
  }
}
