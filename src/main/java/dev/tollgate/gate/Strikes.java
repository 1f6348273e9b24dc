package dev.tollgate.gate;

import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Breakers;
import dev.tollgate.policy.BreakerCheck;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.Facts;
import java.util.List;

/** Tells the policy's breakers of a refusal. */
final class Strikes {
  private Strikes() {}

  static void count(Errand errand, Facts facts, List<Reason> reasons) {
    for (Control control : errand.policy().counters()) {
      if (control.check() instanceof BreakerCheck breaker
          && reasons.stream().anyMatch(reason -> isStrike(reason, control))
          && control.condition().holdsForAnyType(facts)) {
        for (Breakers.Pair pair : breaker.pairs(attribute -> attribute.values().apply(facts))) {
          errand.attempt(control, () -> strike(errand, control, breaker, pair));
        }
      }
    }
  }

  /** An outage, or a retry that came too soon, is not the caller's fault. */
  private static boolean isStrike(Reason reason, Control breaker) {
    return reason.action().refuses()
        && reason.ground() != Reason.Ground.CHECK_FAILED
        && !reason.code().equals("in_progress")
        && !reason.control().equals(breaker.name());
  }

  private static void strike(
      Errand errand, Control control, BreakerCheck breaker, Breakers.Pair pair) {
    long left = errand.ledger().breakers().strike(pair, breaker.suspendMillis(), errand.visit());
    if (left > 0) {
      errand.statement().suspended(control, breaker, left);
    }
  }
}
