package dev.tollgate.event;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The step of an agent's work that an event describes. */
public enum EventType {
  LLM_INPUT,
  LLM_OUTPUT,
  TOOL_CALL,
  TOOL_RESPONSE,
  MULTI_AGENT_MESSAGE,
  SKILL,
  SETTLE;

  private static final Vocabulary<EventType> NAMES = new Vocabulary<>(values());

  private final String wireName = name().toLowerCase(Locale.ROOT);

  /** The name that events and policies use, such as {@code tool_call}. */
  public String wireName() {
    return wireName;
  }

  /** The type with this name, in any letter case or style. */
  public static Optional<EventType> named(String name) {
    return Optional.ofNullable(NAMES.find(name));
  }

  public static List<String> wireNames() {
    return NAMES.names();
  }
}
