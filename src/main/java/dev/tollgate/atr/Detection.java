package dev.tollgate.atr;

import dev.tollgate.config.Setting;
import dev.tollgate.match.PatternException;
import dev.tollgate.match.Regex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a rule's {@code detection}: a list of conditions, or named ones and an expression. */
final class Detection {
  private enum Operator {
    REGEX,
    CONTAINS,
    EXACT,
    STARTS_WITH
  }

  private final String id;
  private final boolean ignoresCode;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Regex> patterns = new ArrayList<>();
  private final Logic logic;

  Detection(String id, Setting detection, Setting tags, boolean own) {
    this.id = id;
    this.ignoresCode = tags.get("suppress_in_code_blocks").map(Setting::bool).orElse(false);
    if (hasPatterns(detection)) {
      logic = read(detection);
    } else if (own) {
      throw detection
          .require("method")
          .error("Rule " + id + " would never fire: this method cannot be evaluated.");
    } else {
      logic = Logic.NEVER;
    }
  }

  List<Condition> conditions() {
    return List.copyOf(conditions);
  }

  List<Regex> patterns() {
    return List.copyOf(patterns);
  }

  Logic logic() {
    return logic;
  }

  /** Whether it fires only on two or more conditions, which qualifies any rule for skill files. */
  boolean needsSeveral() {
    return logic instanceof Logic.All all && all.parts().size() > 1;
  }

  /** A semantic rule asks for a model as judge; its patterns run if it names them as a fallback. */
  private static boolean hasPatterns(Setting detection) {
    String method = detection.get("method").map(Setting::text).orElse("pattern");
    String fallback =
        detection
            .get("semantic")
            .flatMap(semantic -> semantic.get("fallback_method"))
            .map(Setting::text)
            .orElse("");
    return (method.equals("semantic") ? fallback : method).equals("pattern");
  }

  private Logic read(Setting detection) {
    Setting listed = detection.require("conditions");
    Map<String, Logic> parts = new LinkedHashMap<>();
    if (listed.isList()) {
      listed.items().forEach(item -> parts.put("#" + parts.size(), listedCondition(item)));
    } else {
      listed.entries().forEach((name, item) -> parts.put(name, namedCondition(item)));
    }
    if (conditions.isEmpty()) {
      throw listed.error("Rule " + id + " has no conditions.");
    }
    Setting expression = detection.require("condition");
    Logic combined =
        switch (expression.text()) {
          case "any", "or" -> new Logic.Any(List.copyOf(parts.values()));
          case "all", "and" -> new Logic.All(List.copyOf(parts.values()));
          default -> {
            if (listed.isList()) {
              throw expression.error("The condition of rule " + id + " must be any or all.");
            }
            yield LogicParser.parse(expression, parts);
          }
        };
    if (combined.holds(new BitSet())) {
      throw expression.error("Rule " + id + " would fire on text that matches nothing at all.");
    }
    return combined;
  }

  private Logic listedCondition(Setting item) {
    Operator operator = item.require("operator").choice(Operator.class);
    boolean regex = operator == Operator.REGEX;
    String language = item.get("language").map(Setting::text).orElse("");
    return add(
        new Condition(item.require("field").text(), language, !regex, regex && ignoresCode),
        pattern(item.require("value"), operator, operator != Operator.EXACT));
  }

  private Logic namedCondition(Setting item) {
    Operator operator =
        item.get("match_type").map(type -> type.choice(Operator.class)).orElse(Operator.REGEX);
    boolean caseBlind = !item.get("case_sensitive").map(Setting::bool).orElse(false);
    Condition condition = new Condition(item.require("field").text(), "", false, ignoresCode);
    return new Logic.Any(
        item.require("patterns").oneOrMore().stream()
            .map(value -> add(condition, pattern(value, operator, caseBlind)))
            .toList());
  }

  private Logic add(Condition condition, Regex pattern) {
    conditions.add(condition);
    patterns.add(pattern);
    return new Logic.Met(conditions.size() - 1);
  }

  private Regex pattern(Setting value, Operator operator, boolean caseBlind) {
    String text = value.text();
    String source =
        switch (operator) {
          case REGEX -> text.replaceFirst("^\\(\\?[imsx]+\\)", "");
          case CONTAINS -> Regex.quote(text);
          case EXACT -> "^" + Regex.quote(text) + "$";
          case STARTS_WITH -> "^" + Regex.quote(text);
        };
    boolean unicode = operator == Operator.REGEX && Regex.needsUnicodeMode(text);
    try {
      return Regex.parse(source, caseBlind, unicode);
    } catch (PatternException e) {
      throw value.error("Rule " + id + " has a bad pattern: " + e.getMessage() + ".");
    }
  }
}
