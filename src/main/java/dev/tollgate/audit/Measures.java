package dev.tollgate.audit;

import dev.tollgate.decision.Answer;
import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Reason;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** What the metrics take from one answer. None of it is a string that a caller chose. */
record Measures(String decision, int storeErrors, int checkFailures, long micros) {
  static final String ERROR = "error";
  private static final String CHECK_FAILED = "check_failed";

  static Measures of(Trace trace, Answer answer, Instant now) {
    long micros = Math.max(0, ChronoUnit.MICROS.between(trace.began, now));
    boolean storeFailed = trace.amounts != null && trace.amounts.hasStoreFailed();
    if (answer instanceof Decision decision) {
      int failures = 0;
      for (Reason reason : decision.reasons()) {
        failures += reason.code().equals(CHECK_FAILED) ? 1 : 0;
      }
      return new Measures(decision.action().wireName(), storeFailed ? 1 : 0, failures, micros);
    }
    // A whole request gets 503 only when the store cannot tell its key, policy or usage.
    boolean unavailable = answer.status() == 503;
    storeFailed |= unavailable && trace.sent == null;
    return new Measures(ERROR, storeFailed ? 1 : 0, unavailable ? 1 : 0, micros);
  }
}
