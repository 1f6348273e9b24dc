package dev.tollgate.checks;

import dev.tollgate.atr.Rule;
import dev.tollgate.config.Setting;
import dev.tollgate.config.Suggestions;
import dev.tollgate.decision.Severity;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;

/** Which rules a {@code threats} control runs. A name that no rule has stops the load. */
final class RuleSelection {
  private RuleSelection() {}

  static Predicate<Rule> of(Setting control, List<Rule> rules) {
    Predicate<Rule> chosen = Rule::isLive;
    Optional<Severity> least = control.get("min_severity").map(set -> set.choice(Severity.class));
    if (least.isPresent()) {
      chosen = chosen.and(rule -> rule.severity().atLeast(least.get()));
    }
    Optional<Setting> maturity = control.get("maturity");
    if (maturity.isPresent()) {
      List<Rule.Maturity> levels =
          maturity.get().oneOrMore().stream().map(one -> one.choice(Rule.Maturity.class)).toList();
      chosen = chosen.and(rule -> levels.contains(rule.maturity()));
    }
    chosen =
        chosen
            .and(named(control, "categories", rules, Rule::category).orElse(rule -> true))
            .and(named(control, "rules", rules, Rule::id).orElse(rule -> true))
            .and(named(control, "except", rules, Rule::id).orElse(rule -> false).negate());
    if (rules.stream().noneMatch(chosen)) {
      throw control.error("These options leave no live rule, so the control would check nothing.");
    }
    return chosen;
  }

  private static Optional<Predicate<Rule>> named(
      Setting control, String key, List<Rule> rules, Function<Rule, String> name) {
    return control
        .get(key)
        .map(
            listed -> {
              Set<String> known = new TreeSet<>(rules.stream().map(name).toList());
              Set<String> names = new HashSet<>();
              for (Setting item : listed.oneOrMore()) {
                if (!known.contains(item.text())) {
                  throw item.error(
                      "No rule has \""
                          + item.text()
                          + "\"."
                          + Suggestions.hint(item.text(), known));
                }
                names.add(item.text());
              }
              return rule -> names.contains(name.apply(rule));
            });
  }
}
