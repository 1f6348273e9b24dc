package dev.tollgate.decision;

/**
 * Why one control acted.
 *
 * @param code stable, for programs
 * @param message for a person
 * @param ground decides the status if the action refuses
 */
public record Reason(String control, Action action, String code, String message, Ground ground) {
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
