package dev.tollgate.decision;

import org.jspecify.annotations.Nullable;

/**
 * Why one control acted.
 *
 * @param code stable, for programs
 * @param message for a person
 * @param ground decides the status if the action refuses
 * @param retryAfter the seconds after which it no longer holds, if time alone ends it
 */
public record Reason(
    String control,
    Action action,
    String code,
    String message,
    Ground ground,
    @Nullable Long retryAfter) {
  /** A reason that waiting does not cure. */
  public Reason(String control, Action action, String code, String message, Ground ground) {
    this(control, action, code, message, ground, null);
  }

  /** Of two reasons of one control: the stronger action, and then the longer wait. */
  public Reason weightier(Reason other) {
    if (action != other.action) {
      return action.compareTo(other.action) > 0 ? this : other;
    }
    return retryAfter == null || (other.retryAfter != null && retryAfter >= other.retryAfter)
        ? this
        : other;
  }

  /** The kinds of refusal. Of several, the first here gives the decision its status. */
  public enum Ground {
    CONTENT(403),
    BUDGET(402),
    RATE(429),
    CHECK_FAILED(503);

    private final int status;

    Ground(int status) {
      this.status = status;
    }

    public int status() {
      return status;
    }
  }
}
