package dev.tollgate.policy;

import dev.tollgate.decision.Finding;
import java.util.List;

/**
 * What a check made of one part.
 *
 * @param acts whether the control takes its action
 * @param code stable, for programs
 * @param message for a person; it never quotes the event
 * @param acting the findings that call for the action
 * @param logged the findings that are only reported
 */
public record Verdict(
    boolean acts, String code, String message, List<Finding> acting, List<Finding> logged) {
  public static final Verdict CLEAN = new Verdict(false, "", "", List.of(), List.of());

  /** A verdict that acts if any finding does. */
  public static Verdict of(
      String code, String message, List<Finding> acting, List<Finding> logged) {
    return new Verdict(!acting.isEmpty(), code, message, acting, logged);
  }

  /** A verdict that acts with no finding to show, as for text that is too long. */
  public static Verdict violation(String code, String message) {
    return new Verdict(true, code, message, List.of(), List.of());
  }

  public boolean isClean() {
    return !acts && logged.isEmpty();
  }
}
