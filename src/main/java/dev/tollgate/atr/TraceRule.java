package dev.tollgate.atr;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.config.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** A rule over the spans of a trace: what must not happen, must come first, or must not change. */
final class TraceRule {
  static final int NONE = -1;

  private final List<ToIntFunction<JsonNode>> clauses = new ArrayList<>();

  private final Setting written;

  TraceRule(Setting trace) {
    this.written = trace;
    for (Setting clause : listed(trace, "forbid")) {
      SpanShape shape = SpanShape.of(clause.require("shape"));
      SpanShape before = clause.get("preceded_by").map(SpanShape::of).orElse(null);
      clauses.add(
          spans -> before == null ? first(spans, shape, 0) : firstAfter(spans, shape, before));
    }
    for (Setting clause : listed(trace, "require")) {
      SpanShape target = SpanShape.of(clause.require("target_shape"));
      SpanShape needed = SpanShape.of(clause.require("must_be_preceded_by"));
      clauses.add(
          spans -> {
            int at = first(spans, target, 0);
            int earliest = first(spans, needed, 0);
            return earliest == NONE || earliest >= at ? at : NONE;
          });
    }
    for (Setting clause : listed(trace, "invariant")) {
      String attribute = clause.require("attribute").text();
      List<String> across = groupKeys(clause.require("across"));
      clauses.add(spans -> firstDrift(spans, attribute, across));
    }
    if (clauses.isEmpty()) {
      throw trace.error("A trace rule needs forbid, require or invariant.");
    }
  }

  Setting clausesAsWritten() {
    return written;
  }

  /** The place of a span that breaks the rule, or {@link #NONE}. */
  int violation(JsonNode spans) {
    return clauses.stream()
        .mapToInt(clause -> clause.applyAsInt(spans))
        .filter(at -> at != NONE)
        .findFirst()
        .orElse(NONE);
  }

  private static List<Setting> listed(Setting trace, String key) {
    return trace.get(key).map(Setting::items).orElse(List.of());
  }

  private static int first(JsonNode spans, SpanShape shape, int from) {
    for (int at = from; at < spans.size(); at++) {
      if (shape.matches(spans.get(at))) {
        return at;
      }
    }
    return NONE;
  }

  private static int firstAfter(JsonNode spans, SpanShape shape, SpanShape before) {
    int earliest = first(spans, before, 0);
    return earliest == NONE ? NONE : first(spans, shape, earliest + 1);
  }

  /** The attributes that group spans, in order of preference; none puts all in one group. */
  private static List<String> groupKeys(Setting across) {
    return switch (across.text()) {
      case "trace" -> List.of();
      case "agent.delegation_chain" -> List.of("agent.delegation_chain");
      case "session" -> List.of("session.id");
      case "conversation" -> List.of("gen_ai.conversation.id", "conversation.id");
      default -> throw across.error("Use trace, agent.delegation_chain, session or conversation.");
    };
  }

  private static int firstDrift(JsonNode spans, String attribute, List<String> across) {
    Map<String, JsonNode> firstOfGroup = new HashMap<>();
    for (int at = 0; at < spans.size(); at++) {
      JsonNode span = spans.get(at);
      String group =
          across.stream()
              .map(key -> SpanShape.attribute(span, key))
              .filter(value -> !value.isMissingNode())
              .map(JsonNode::asText)
              .findFirst()
              .orElse(across.isEmpty() ? "" : null);
      JsonNode value = SpanShape.attribute(span, attribute);
      if (group != null
          && !SpanShape.same(firstOfGroup.computeIfAbsent(group, key -> value), value)) {
        return at;
      }
    }
    return NONE;
  }
}
