package dev.tollgate.atr;

import dev.tollgate.config.Setting;
import dev.tollgate.match.PatternException;
import dev.tollgate.match.Regex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a rule's {@code detection}: a list of conditions, or named ones and an expression. */
final class Detection {
  private enum Operator {
    REGEX,
    CONTAINS,
    EXACT,
    STARTS_WITH
  }

  private enum Quantifier {
    ANY,
    ALL
  }

  private enum ShortField {
    USER_PROMPT,
    MODEL_RESPONSE,
    SYSTEM_PROMPT,
    AGENT_CONTEXT,
    TOOL_DESCRIPTION,
    TOOL_RESPONSE,
    TOOL_ARGS,
    TOOL_NAME,
    USER_INPUT,
    AGENT_OUTPUT,
    CONTENT
  }

  private final String id;
  private final boolean ignoresCode;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Regex> patterns = new ArrayList<>();
  private final Logic logic;

  private final List<Setting> written = new ArrayList<>();
  private final List<String> thenMatch = new ArrayList<>();
  private @Nullable Setting trace;

  /** {@code mustRun} if a method that cannot be evaluated is an error. */
  Detection(String id, Setting detection, boolean ignoresCode, boolean mustRun) {
    this.id = id;
    this.ignoresCode = ignoresCode;
    if (isShort(detection)) {
      logic = readShort(detection);
    } else if (hasPatterns(detection)) {
      logic = read(detection);
    } else if (detection.require("method").text().equals("trace")) {
      trace = new TraceRule(detection.require("trace")).clausesAsWritten();
      logic = Logic.NEVER;
    } else if (mustRun) {
      throw detection
          .require("method")
          .error("Rule " + id + " would never fire: this method cannot be evaluated.");
    } else {
      logic = Logic.NEVER;
    }
  }

  static boolean isShort(Setting detection) {
    return detection.get("conditions").isEmpty() && detection.get("method").isEmpty();
  }

  @Nullable Setting trace() {
    return trace;
  }

  List<String> thenMatch() {
    return List.copyOf(thenMatch);
  }

  /** Where each pattern stands. */
  List<Setting> written() {
    return List.copyOf(written);
  }

  private Logic readShort(Setting detection) {
    detection.allowOnly(
        "field", "patterns", "condition", "decode", "description", "false_positives");
    List<Logic> parts = new ArrayList<>();
    for (Setting pattern : shortPatterns(detection.require("patterns"))) {
      List<Logic> inAnyField = new ArrayList<>();
      for (Setting field : detection.require("field").oneOrMore()) {
        String name = field.choice(ShortField.class).name().toLowerCase(Locale.ROOT);
        inAnyField.add(add(new Condition(name, "", false, false), pattern, Operator.REGEX, true));
      }
      parts.add(new Logic.Any(inAnyField));
    }
    for (Setting step : detection.get("decode").map(Setting::oneOrMore).orElse(List.of())) {
      if (!step.require("encoding").text().equals("base64")) {
        throw step.require("encoding").error("The only encoding is base64.");
      }
      for (Setting pattern : shortPatterns(step.require("then_match"))) {
        pattern(pattern, Operator.REGEX, true);
        thenMatch.add(pattern.text());
      }
    }
    boolean all =
        detection.get("condition").map(word -> word.choice(Quantifier.class)).orElse(Quantifier.ANY)
            == Quantifier.ALL;
    // Wrapped, since needing several patterns does not make a short rule one for skill files.
    return new Logic.Any(all ? List.of(new Logic.All(parts)) : parts);
  }

  private List<Setting> shortPatterns(Setting listed) {
    if (listed.oneOrMore().isEmpty()) {
      throw listed.error("Rule " + id + " has no patterns here.");
    }
    return listed.oneOrMore().stream()
        .map(item -> item.isMap() ? item.require("pattern") : item)
        .toList();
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
        item.require("value"),
        operator,
        operator != Operator.EXACT);
  }

  private Logic namedCondition(Setting item) {
    Operator operator =
        item.get("match_type").map(type -> type.choice(Operator.class)).orElse(Operator.REGEX);
    boolean caseBlind = !item.get("case_sensitive").map(Setting::bool).orElse(false);
    Condition condition = new Condition(item.require("field").text(), "", false, ignoresCode);
    return new Logic.Any(
        item.require("patterns").oneOrMore().stream()
            .map(value -> add(condition, value, operator, caseBlind))
            .toList());
  }

  private Logic add(Condition condition, Setting value, Operator operator, boolean caseBlind) {
    conditions.add(condition);
    patterns.add(pattern(value, operator, caseBlind));
    written.add(value);
    return new Logic.Met(conditions.size() - 1);
  }

  private Regex pattern(Setting value, Operator operator, boolean caseBlind) {
    String text = value.text();
    try {
      return switch (operator) {
        case REGEX -> regex(text, caseBlind);
        case CONTAINS -> Regex.parse(Regex.quote(text), caseBlind, false);
        case EXACT -> Regex.parse("^" + Regex.quote(text) + "$", caseBlind, false);
        case STARTS_WITH -> Regex.parse("^" + Regex.quote(text), caseBlind, false);
      };
    } catch (PatternException e) {
      throw value.error("Rule " + id + " has a bad pattern: " + e.getMessage() + ".");
    }
  }

  /** A leading group of flags is dropped, as the reference engine drops it. */
  static Regex regex(String text, boolean caseBlind) {
    return Regex.parse(
        text.replaceFirst("^\\(\\?[imsx]+\\)", ""), caseBlind, Regex.needsUnicodeMode(text));
  }
}
