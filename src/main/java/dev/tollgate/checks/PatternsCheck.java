package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Severity;
import dev.tollgate.event.Part;
import dev.tollgate.event.Text;
import dev.tollgate.mask.Finder;
import dev.tollgate.mask.Search;
import dev.tollgate.mask.Sighting;
import dev.tollgate.match.Budget;
import dev.tollgate.match.Regex;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.ContentCheck;
import dev.tollgate.policy.Inspection;
import dev.tollgate.policy.LoadContext;
import dev.tollgate.policy.Verdict;
import dev.tollgate.sensitive.Hit;
import dev.tollgate.sensitive.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/** {@code check: patterns}: the user's own words and regular expressions. */
record PatternsCheck(
    Phrases wanted, List<Kind> kinds, Phrases except, boolean masks, Sighted wording)
    implements ContentCheck {
  private static final String NAME = "pattern";

  static final CheckKind KIND =
      new CheckKind(
          "patterns",
          Action.BLOCK,
          EnumSet.range(Action.LOG, Action.BLOCK),
          List.of(
              new Option("words", "array", "Whole words or phrases, in any letter case."),
              new Option("regex", "array", "ECMAScript regular expressions, case-blind."),
              new Option(
                  "except", "array", "Phrases, or re: patterns, inside which nothing counts.")),
          PatternsCheck::create);

  private static PatternsCheck create(Setting control, LoadContext context) {
    List<Phrases.Phrase> phrases = new ArrayList<>();
    List<Kind> kinds = new ArrayList<>();
    for (String key : List.of("words", "regex")) {
      List<Setting> items = listed(control, key);
      for (int i = 0; i < items.size(); i++) {
        phrases.add(key.equals("words") ? Phrases.word(items.get(i)) : Phrases.regex(items.get(i)));
        // The pattern itself may be what must not be shown.
        kinds.add(new Kind(NAME, "Item " + (i + 1) + " of " + key, false));
      }
    }
    if (phrases.isEmpty()) {
      throw control.error("A patterns check needs \"words\" or \"regex\".");
    }
    List<Phrases.Phrase> except =
        listed(control, "except").stream()
            .map(item -> item.text().startsWith("re:") ? Phrases.regex(item) : Phrases.word(item))
            .toList();
    // Its own mask is exempt, so that masking a second time changes nothing.
    Phrases.Phrase mask =
        new Phrases.Phrase(Regex.parse("\\[(?:PATTERN|X+)\\]", false, false), false);
    return new PatternsCheck(
        new Phrases(phrases),
        kinds,
        new Phrases(Stream.concat(except.stream(), Stream.of(mask)).toList()),
        control.get("action").map(action -> action.choice(Action.class)).orElse(Action.BLOCK)
            == Action.MASK,
        new Sighted(
            context.control(), "patterns", Severity.MEDIUM, "pattern_matched", "forbidden text"));
  }

  private static List<Setting> listed(Setting control, String key) {
    return control.get(key).map(Setting::oneOrMore).orElse(List.of());
  }

  @Override
  public Verdict inspect(Part part, Inspection context) {
    context.budget().allowFor(part.length());
    Finder finder = finder(context.budget());
    List<Sighting> sightings = new ArrayList<>(Search.in(part, finder, context.deadline()));
    for (Text text : sightings.isEmpty() ? part.texts() : List.<Text>of()) {
      // Strings of JSON were searched one by one, but a pattern may span a key and its value.
      if (text.value().stripLeading().startsWith("{")
          || text.value().stripLeading().startsWith("[")) {
        finder.find(
            text.value(),
            "",
            hit -> sightings.add(new Sighting(text.pointer(), text.value(), hit, null, null)));
      }
    }
    return wording.verdict(
        sightings,
        seen ->
            masks
                ? seen.hit().kind().mask()
                : context.sightings().excerpt(seen.text(), seen.hit().start(), seen.hit().end()));
  }

  private Finder finder(Budget budget) {
    return (text, name, found) -> {
      List<Hit> hits = new ArrayList<>();
      wanted.find(
          text,
          budget,
          (span, item) -> hits.add(new Hit(kinds.get(item), span.start(), span.end())));
      if (!hits.isEmpty()) {
        BitSet exempt = new BitSet();
        except.find(text, budget, (span, item) -> exempt.set(span.start(), span.end()));
        hits.stream()
            .filter(
                hit -> exempt.get(hit.start(), hit.end()).cardinality() < hit.end() - hit.start())
            .forEach(found);
      }
    };
  }
}
