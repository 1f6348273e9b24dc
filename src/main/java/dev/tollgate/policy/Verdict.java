package dev.tollgate.policy;

import dev.tollgate.decision.Finding;
import dev.tollgate.mask.Edit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a check made of one part.
 *
 * @param acts whether the control takes its action
 * @param code stable, for programs
 * @param message for a person; it never quotes the event
 * @param acting the findings that call for the action
 * @param logged the findings that are only reported
 * @param edits what masking would replace; empty if it cannot replace all that was found
 * @param score from 0 to 1, to be shown in the decision
 */
public record Verdict(
    boolean acts,
    String code,
    String message,
    List<Finding> acting,
    List<Finding> logged,
    List<Edit> edits,
    @Nullable Double score) {
  public static final Verdict CLEAN =
      new Verdict(false, "", "", List.of(), List.of(), List.of(), null);

  /** A verdict that acts if any finding does. */
  public static Verdict of(
      String code, String message, List<Finding> acting, List<Finding> logged) {
    return new Verdict(!acting.isEmpty(), code, message, acting, logged, List.of(), null);
  }

  /** A verdict that acts with no finding to show, as for text that is too long. */
  public static Verdict violation(String code, String message) {
    return new Verdict(true, code, message, List.of(), List.of(), List.of(), null);
  }

  public Verdict scored(double value) {
    return new Verdict(acts, code, message, acting, logged, edits, value);
  }

  public Verdict masking(List<Edit> replacements) {
    return new Verdict(acts, code, message, acting, logged, replacements, score);
  }

  public boolean isClean() {
    return !acts && logged.isEmpty();
  }
}
