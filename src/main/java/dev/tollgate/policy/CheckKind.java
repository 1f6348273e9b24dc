package dev.tollgate.policy;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A value of {@code check} in a policy: its options, and how to build it from them.
 *
 * @param actions every action that the check can carry out
 */
public record CheckKind(
    String name, Action defaultAction, Set<Action> actions, List<Option> options, Factory factory) {

  /** A kind that can observe, refuse, and take its default action. */
  public CheckKind(String name, Action defaultAction, List<Option> options, Factory factory) {
    this(
        name,
        defaultAction,
        EnumSet.of(defaultAction, Action.LOG, Action.ALERT, Action.THROTTLE, Action.BLOCK),
        options,
        factory);
  }

  /** A key that controls of this kind may have. {@code type} is its JSON Schema type. */
  public record Option(String name, String type, String description) {}

  /** Builds a control's check. Unknown keys have already been refused. */
  @FunctionalInterface
  public interface Factory {
    /** Reports an impossible value with {@link Setting#error}. */
    Check create(Setting control, LoadContext context);
  }
}
