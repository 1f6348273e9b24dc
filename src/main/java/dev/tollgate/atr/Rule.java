package dev.tollgate.atr;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Severity;
import dev.tollgate.event.EventType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One threat rule, without its patterns.
 *
 * @param source the rule's {@code agent_source.type}
 * @param forSkills whether it is among the stricter selection that runs on skill files
 * @param own whether the user wrote it, as opposed to the pack
 * @param logic how the conditions combine
 * @param thenMatch patterns of which one must also match a match decoded from base64, if any
 * @param trace the clauses of a rule that reads traces
 */
public record Rule(
    String id,
    String title,
    Severity severity,
    String category,
    Status status,
    Maturity maturity,
    String source,
    boolean forSkills,
    boolean own,
    List<Condition> conditions,
    Logic logic,
    List<String> thenMatch,
    @Nullable Setting trace) {

  /** The source of a rule in the short format, whose field alone says what it reads. */
  static final String ANY_SOURCE = "any";

  /** A rule's {@code status}. */
  public enum Status {
    DRAFT,
    EXPERIMENTAL,
    STABLE,
    DEPRECATED
  }

  /** How well a rule has been proven. */
  public enum Maturity {
    DRAFT,
    EXPERIMENTAL,
    TEST,
    STABLE,
    DEPRECATED
  }

  /** Whether the rule runs on events at all. */
  public boolean isLive() {
    return status != Status.DRAFT && status != Status.DEPRECATED && maturity != Maturity.DEPRECATED;
  }

  /** Whether it is live, and some event can make it fire. */
  public boolean runs() {
    return isLive()
        && (trace != null
            || (!conditions.isEmpty() && Stream.of(EventType.values()).anyMatch(this::runsOn)));
  }

  /** Prompt rules also read tool results, and tool-result rules also read tool calls. */
  public boolean runsOn(EventType type) {
    if (source.equals(ANY_SOURCE) && type != EventType.SKILL) {
      return type != EventType.SETTLE;
    }
    return switch (type) {
      case LLM_INPUT, LLM_OUTPUT -> source.equals("llm_io");
      case TOOL_CALL -> source.equals("tool_call") || source.equals("mcp_exchange");
      case TOOL_RESPONSE -> source.equals("mcp_exchange") || source.equals("llm_io");
      case MULTI_AGENT_MESSAGE -> source.equals("multi_agent_comm");
      case SKILL -> forSkills;
      case SETTLE -> false;
    };
  }
}
