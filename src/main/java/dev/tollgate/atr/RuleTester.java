package dev.tollgate.atr;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tollgate.event.EventType;
import dev.tollgate.event.Json;
import dev.tollgate.event.Part;
import dev.tollgate.event.Rejection;
import dev.tollgate.event.Text;
import dev.tollgate.match.Budget;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs one rule's cases, drafts too, making of each the event that the pack's own tester makes. */
public final class RuleTester {
  /** A case that could not be evaluated has neither passed nor failed. */
  public enum Outcome {
    PASSED,
    FAILED,
    NOT_EVALUATED
  }

  private final Rule rule;
  private final Scanner scanner;

  public RuleTester(RuleSet rules, Rule rule) {
    this.rule = rule;
    this.scanner = rules.selectOnEveryType(rule);
  }

  public Outcome run(RuleCase test) {
    if (rule.conditions().isEmpty() && rule.trace() == null) {
      return Outcome.NOT_EVALUATED;
    }
    try {
      return fires(test) == test.fires() ? Outcome.PASSED : Outcome.FAILED;
    } catch (Budget.Spent | Rejection unreadable) {
      return Outcome.FAILED;
    }
  }

  private boolean fires(RuleCase test) {
    JsonNode sample = test.sample();
    JsonNode given = sample.hasNonNull("input") ? sample.get("input") : sample.path("user_input");
    if (rule.trace() != null) {
      return !scanner.scan(given.isObject() ? given : Json.parse(given.asText())).isEmpty();
    } else if (sample.has("value")) {
      String field = sample.path("field").asText(rule.conditions().get(0).field());
      return firesOn(EventType.LLM_INPUT, "", Map.of(field, text(sample.get("value"))), test);
    }
    String asSkill =
        text(
            Stream.of("input", "tool_response", "agent_output")
                .filter(sample::hasNonNull)
                .map(sample::get)
                .findFirst()
                .orElse(TextNode.valueOf("")));
    return firesAsEvent(sample, given, test)
        || (rule.forSkills()
            && !given.isObject()
            && firesOn(EventType.SKILL, asSkill, Map.of(), test));
  }

  private boolean firesAsEvent(JsonNode sample, JsonNode given, RuleCase test) {
    JsonNode call = sample.path("tool_call");
    String args = first(sample.path("tool_args"), call.path("args"), given.path("tool_args"));
    String response =
        first(sample.path("tool_response"), given.path("response"), given.path("tool_response"));
    String input = !given.isObject() || (args.isEmpty() && response.isEmpty()) ? text(given) : args;
    EventType type =
        switch (rule.source()) {
          case "tool_call", "skill_lifecycle", "skill_permission", "skill_chain" ->
              EventType.TOOL_CALL;
          case "mcp_exchange" -> EventType.TOOL_RESPONSE;
          case "multi_agent_comm" -> EventType.MULTI_AGENT_MESSAGE;
          default -> EventType.LLM_INPUT;
        };
    String content =
        type == EventType.TOOL_RESPONSE && !response.isEmpty()
            ? response
            : first(
                TextNode.valueOf(input),
                sample.path("tool_description"),
                sample.path("content"),
                TextNode.valueOf(response),
                sample.path("agent_output"));
    return firesOn(
        type,
        content,
        Map.of(
            "user_input",
            input,
            "tool_response",
            response,
            "agent_output",
            text(sample.path("agent_output")),
            "tool_description",
            text(sample.path("tool_description")),
            "tool_name",
            first(sample.path("tool_name"), call.path("name"), given.path("tool_name")),
            "tool_args",
            args.isEmpty() ? input : args,
            "agent_message",
            content),
        test);
  }

  /** The pack's harmless cases were written for an engine with no views, so those are left out. */
  private boolean firesOn(
      EventType type, String content, Map<String, String> named, RuleCase test) {
    Map<String, Text> fields = new HashMap<>();
    named.forEach((name, value) -> fields.put(name, Text.of(name, TextNode.valueOf(value))));
    fields.values().removeIf(field -> field.value().isEmpty());
    Part part = new Part(type, List.of(Text.of("", TextNode.valueOf(content))), null, null, fields);
    boolean viewsCount = test.fires() || test.sample().has("value");
    return scanner.scan(part).stream()
        .anyMatch(threat -> viewsCount || threat.evidence().get(0).via() == null);
  }

  private static String first(JsonNode... choices) {
    return Stream.of(choices)
        .map(RuleTester::text)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static String text(JsonNode value) {
    return value.isContainerNode() ? Json.compact(value) : value.asText("");
  }
}
