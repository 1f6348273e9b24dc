package dev.tollgate.atr;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tollgate.config.Setting;
import dev.tollgate.event.Json;
import dev.tollgate.match.Budget;
import dev.tollgate.match.Regex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** What a trace rule asks of one span: its kind, and predicates on its attributes. */
@FunctionalInterface
interface SpanShape {
  String REFERENCE = "${span.attributes.";

  boolean matches(JsonNode span);

  static SpanShape of(Setting shape) {
    if (shape.get("one_of_shapes").isPresent()) {
      List<SpanShape> any =
          shape.require("one_of_shapes").items().stream().map(SpanShape::of).toList();
      return span -> any.stream().anyMatch(each -> each.matches(span));
    }
    List<SpanShape> all = new ArrayList<>();
    shape
        .get("span.kind")
        .map(Setting::text)
        .ifPresent(
            kind ->
                all.add(
                    span ->
                        kind.equals(
                            span.path(span.hasNonNull("span.kind") ? "span.kind" : "kind")
                                .asText())));
    shape
        .get("attributes")
        .ifPresent(
            attributes ->
                attributes.entries().forEach((path, wanted) -> addTests(path, wanted, all)));
    return span -> all.stream().allMatch(each -> each.matches(span));
  }

  private static void addTests(String path, Setting wanted, List<SpanShape> all) {
    if (wanted.isMap()) {
      wanted.allowOnly("in", "not_in", "equals", "not_equals", "exists", "regex");
    }
    (wanted.isMap() ? wanted.entries() : Map.of("equals", wanted))
        .forEach(
            (operator, operand) -> {
              BiPredicate<JsonNode, JsonNode> test = test(operator, operand);
              all.add(span -> test.test(attribute(span, path), span));
            });
  }

  private static BiPredicate<JsonNode, JsonNode> test(String operator, Setting operand) {
    if (operator.equals("exists")) {
      boolean wanted = operand.bool();
      return (value, span) -> value.isMissingNode() != wanted;
    } else if (operator.equals("regex")) {
      Regex regex = operand.parsed(source -> Regex.parse(source, false, false));
      return (value, span) ->
          value.isTextual()
              && regex.find(value.asText(), Budget.forLength(value.asText().length(), () -> {}))
                  != null;
    }
    List<JsonNode> choices = operand.oneOrMore().stream().map(Setting::toJson).toList();
    boolean wanted = !operator.startsWith("not_");
    return (value, span) ->
        choices.stream().anyMatch(choice -> same(resolved(choice, span), value)) == wanted;
  }

  private static JsonNode resolved(JsonNode operand, JsonNode span) {
    String text = operand.asText();
    return text.startsWith(REFERENCE) && text.endsWith("}")
        ? attribute(span, text.substring(REFERENCE.length(), text.length() - 1))
        : operand;
  }

  static boolean same(JsonNode one, JsonNode other) {
    return one.isMissingNode() == other.isMissingNode()
        && Json.compact(one).equals(Json.compact(other));
  }

  static JsonNode attribute(JsonNode span, String path) {
    return member(span.path("attributes"), path);
  }

  /** A dotted path may be one key, nested keys or a mix; the longest key is tried first. */
  private static JsonNode member(JsonNode object, String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      JsonNode found = object.get(path.substring(0, end));
      if (found != null) {
        return end == path.length() ? found : member(found, path.substring(end + 1));
      }
    }
    return MissingNode.getInstance();
  }
}
