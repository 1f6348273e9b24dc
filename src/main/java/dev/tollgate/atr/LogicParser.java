package dev.tollgate.atr;

import dev.tollgate.config.Setting;
import dev.tollgate.config.Suggestions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;

/** Reads an expression over named conditions, such as {@code fetch AND (send OR NOT local)}. */
final class LogicParser {
  private static final int MAX_TOKENS = 500;

  private final Setting expression;
  private final Map<String, Logic> named;
  private final Deque<String> tokens = new ArrayDeque<>();

  private LogicParser(Setting expression, Map<String, Logic> named) {
    this.expression = expression;
    this.named = named;
    StringTokenizer split = new StringTokenizer(expression.text(), "() \t\n", true);
    while (split.hasMoreTokens()) {
      tokens.add(split.nextToken());
    }
    tokens.removeIf(String::isBlank);
  }

  static Logic parse(Setting expression, Map<String, Logic> named) {
    LogicParser parser = new LogicParser(expression, named);
    if (parser.tokens.size() > MAX_TOKENS) {
      throw expression.error("The condition has more than " + MAX_TOKENS + " words.");
    }
    Logic logic = parser.any();
    if (!parser.tokens.isEmpty()) {
      throw expression.error("Expected AND or OR before \"" + parser.tokens.peek() + "\".");
    }
    return logic;
  }

  private Logic any() {
    List<Logic> parts = new ArrayList<>();
    do {
      List<Logic> all = new ArrayList<>();
      do {
        all.add(term());
      } while (accept("and"));
      parts.add(new Logic.All(all));
    } while (accept("or"));
    return new Logic.Any(parts);
  }

  private Logic term() {
    if (accept("not")) {
      return new Logic.Not(term());
    }
    if (accept("(")) {
      Logic inner = any();
      if (!accept(")")) {
        throw expression.error("A bracket in the condition is not closed.");
      }
      return inner;
    }
    String name = tokens.isEmpty() ? "" : tokens.remove();
    Logic logic = named.get(name);
    if (logic == null) {
      throw expression.error(
          "No condition is named \"" + name + "\"." + Suggestions.hint(name, named.keySet()));
    }
    return logic;
  }

  private boolean accept(String word) {
    return word.equalsIgnoreCase(tokens.peek()) && tokens.poll() != null;
  }
}
