package dev.tollgate.gate;

import dev.tollgate.decision.Action;
import dev.tollgate.decision.Reason;
import dev.tollgate.match.Budget;
import dev.tollgate.policy.Control;
import dev.tollgate.work.CheckFailure;

/** What a decision says about a check that could not finish. */
final class Failures {
  static final String CODE = "check_failed";

  private Failures() {}

  static Reason of(Control control, String cause) {
    return of(control.name(), control.kind().name() + " check", control.failsOpen(), cause);
  }

  static Reason of(String control, String what, boolean failsOpen, String cause) {
    return new Reason(
        control,
        failsOpen ? Action.ALERT : Action.BLOCK,
        CODE,
        "The " + what + " could not finish. " + cause,
        Reason.Ground.CHECK_FAILED);
  }

  /** Only our own failures' messages are shown, since any other may quote the event. */
  static String causeOf(Throwable failure) {
    if (failure instanceof CheckFailure) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof Budget.Spent) {
      return "The text takes far more work to match than its length allows.";
    }
    if (failure instanceof OutOfMemoryError) {
      return "It ran out of memory.";
    }
    return "It failed with " + failure.getClass().getSimpleName() + ".";
  }
}
