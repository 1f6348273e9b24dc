package dev.tollgate.atr;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.EventType;
import dev.tollgate.event.Part;
import dev.tollgate.event.Text;
import dev.tollgate.match.Budget;
import dev.tollgate.match.Match;
import dev.tollgate.match.PatternSet;
import dev.tollgate.match.Shortcut;
import dev.tollgate.match.Span;
import dev.tollgate.text.Folding;
import dev.tollgate.text.Language;
import dev.tollgate.text.MarkdownCode;
import dev.tollgate.text.View;
import dev.tollgate.text.Views;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Applies a selection of rules to the parts of events. Safe to share between threads. */
public final class Scanner {
  /** What a pattern belongs to. */
  private record Owner(int rule, int place, Condition condition) {}

  private static final long STEPS_TO_FOLD = 20;

  private final List<Rule> rules;
  private final PatternSet patterns;
  private final Set<Shortcut> shortcuts;
  private final boolean tuned;
  private final @Nullable Scanner further;
  private final Map<Integer, TraceRule> traces = new TreeMap<>();
  private final Map<Integer, Decoding> decodings = new TreeMap<>();
  private final List<Owner> owners = new ArrayList<>();
  private final Map<EventType, Map<String, BitSet>> byTypeAndField = new EnumMap<>(EventType.class);

  Scanner(
      List<Rule> rules,
      PatternSet patterns,
      Set<Shortcut> shortcuts,
      Predicate<Rule> chosen,
      BiPredicate<Rule, EventType> runsOn,
      @Nullable Scanner further) {
    this.further = further;
    this.rules = rules;
    this.patterns = patterns;
    this.shortcuts = shortcuts;
    this.tuned = shortcuts.equals(Shortcut.ALL);
    for (int index = 0; index < rules.size(); index++) {
      Rule rule = rules.get(index);
      for (int place = 0; place < rule.conditions().size(); place++) {
        owners.add(new Owner(index, place, rule.conditions().get(place)));
      }
      if (chosen.test(rule)) {
        enrol(rule, owners.size() - rule.conditions().size(), runsOn);
        if (rule.trace() != null) {
          traces.put(index, new TraceRule(rule.trace()));
        } else if (!rule.thenMatch().isEmpty()) {
          decodings.put(index, Decoding.of(rule.thenMatch()));
        }
      }
    }
  }

  private void enrol(Rule rule, int firstPattern, BiPredicate<Rule, EventType> runsOn) {
    for (EventType type : EventType.values()) {
      if (runsOn.test(rule, type)) {
        Map<String, BitSet> byField = byTypeAndField.computeIfAbsent(type, t -> new TreeMap<>());
        int pattern = firstPattern;
        for (Condition condition : rule.conditions()) {
          byField.computeIfAbsent(condition.field(), field -> new BitSet()).set(pattern++);
        }
      }
    }
  }

  /** The rules that fire in a part that stands alone, with no deadline. */
  public List<Threat> scan(Part part) {
    return scan(part, Budget.forLength(0, () -> {}));
  }

  /**
   * The rules that fire, in the order of their ids.
   *
   * @param budget the event's, to which this part's allowance is added
   * @throws Budget.Spent if the text takes far more work than ordinary text of its length
   */
  public List<Threat> scan(Part part, Budget budget) {
    List<Fields.Reading> readings =
        Fields.of(part, byTypeAndField.getOrDefault(part.type(), Map.of()));
    long length = 0;
    for (Fields.Reading reading : readings) {
      length += reading.text().value().length();
    }
    budget.allowFor(length);
    // The allowance is sized for the tuned path. The others exist to be compared with it.
    Scan scan = new Scan(tuned ? budget : new Budget(Long.MAX_VALUE, budget::checkDeadline));
    for (Fields.Reading reading : readings) {
      Text text = reading.text();
      scan.read(reading, text.value(), reading.via(), null);
      budget.checkDeadline();
      Views.forEach(
          text.value(),
          text.equals(part.toolArgs()),
          view -> scan.read(reading, view.text(), view.via(), view.hasContext() ? view : null));
    }
    List<Threat> threats = scan.threats();
    if (further != null) {
      threats.addAll(further.scan(part, budget));
    }
    return threats;
  }

  /** A rule that a trace breaks, and the place of the span that breaks it. */
  public record Breach(Rule rule, int span) {}

  public List<Breach> scan(JsonNode trace) {
    List<Breach> breaches = new ArrayList<>(further == null ? List.of() : further.scan(trace));
    traces.forEach(
        (index, rule) -> {
          int span = rule.violation(trace.path("spans"));
          if (span != TraceRule.NONE) {
            breaches.add(new Breach(rules.get(index), span));
          }
        });
    return breaches;
  }

  /** The evidence found so far in one part. */
  private final class Scan {
    private final Budget budget;
    private final Map<Integer, List<Evidence>> byRule = new TreeMap<>();

    Scan(Budget budget) {
      this.budget = budget;
    }

    /** Tries each pattern on the folded text, and if it finds nothing there, on the text as is. */
    void read(Fields.Reading reading, String text, @Nullable String via, @Nullable View partial) {
      String folded = Folding.fold(text, units -> budget.spend(STEPS_TO_FOLD * units));
      boolean changed = !folded.equals(text);
      BitSet unmatched = changed ? (BitSet) reading.patterns().clone() : new BitSet(0);
      MarkdownCode code = null;
      for (Match match : patterns.search(folded, reading.patterns(), budget, shortcuts)) {
        unmatched.clear(match.pattern());
        Span span = first(match, partial, folded);
        String revealed = via;
        if (span != null && owners.get(match.pattern()).condition().ignoresCode()) {
          code = code == null ? new MarkdownCode(folded) : code;
          // The reference stops at a first match in code, so a quoted copy would hide the real one.
          while (span != null && code.contains(span.start())) {
            span = match.firstFrom(span.start() + 1);
            revealed = via == null ? "prose" : via;
          }
        }
        record(reading, text, folded, match, span, revealed);
      }
      if (changed) {
        for (Match match : patterns.search(text, unmatched, budget, shortcuts)) {
          if (!owners.get(match.pattern()).condition().foldedOnly()) {
            record(reading, text, text, match, first(match, partial, text), via);
          }
        }
      }
    }

    private void record(
        Fields.Reading reading,
        String unfolded,
        String searched,
        Match match,
        @Nullable Span span,
        @Nullable String via) {
      Owner owner = owners.get(match.pattern());
      String language = owner.condition().language();
      if (span != null && (language.isEmpty() || Language.matches(language, unfolded))) {
        byRule
            .computeIfAbsent(owner.rule(), rule -> new ArrayList<>())
            .add(new Evidence(owner.place(), reading.text().pointer(), searched, match, span, via));
      }
    }

    List<Threat> threats() {
      List<Threat> threats = new ArrayList<>();
      byRule.forEach(
          (index, evidence) -> {
            Rule rule = rules.get(index);
            boolean plain = holds(rule, evidence, false);
            Decoding decoding = decodings.get(index);
            if ((plain || holds(rule, evidence, true))
                && (decoding == null
                    || evidence.stream().anyMatch(each -> decoding.confirms(each, budget)))) {
              evidence.sort(Comparator.comparing(each -> (each.via() == null) != plain));
              threats.add(new Threat(rule, evidence));
            }
          });
      return threats;
    }
  }

  private static boolean holds(Rule rule, List<Evidence> evidence, boolean withViews) {
    BitSet met = new BitSet();
    for (Evidence each : evidence) {
      if (withViews || each.via() == null) {
        met.set(each.condition());
      }
    }
    return rule.logic().holds(met);
  }

  /**
   * The first match; in a view with context, the first that touches what was decoded, allowing for
   * what folding has shifted.
   */
  private static @Nullable Span first(Match match, @Nullable View view, String searched) {
    if (view == null) {
      return match.first();
    }

    int shift = Math.abs(searched.length() - view.text().length());
    Span decoded = new Span(view.from() - shift, view.to() + shift);
    Span span = match.first();
    while (span != null && span.length() > 0 && !span.overlaps(decoded)) {
      span = span.start() < decoded.end() ? match.firstFrom(span.start() + 1) : null;
    }
    return span;
  }
}
