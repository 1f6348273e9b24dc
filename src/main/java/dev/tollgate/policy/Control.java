package dev.tollgate.policy;

import dev.tollgate.decision.Action;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a policy: a check, the events that it applies to, and what to do about them.
 *
 * @param message the author's words, in place of the check's
 * @param failsOpen whether the event may go ahead when the check cannot finish
 */
public record Control(
    String name,
    CheckKind kind,
    Check check,
    Action action,
    Condition condition,
    @Nullable String message,
    boolean failsOpen) {}
