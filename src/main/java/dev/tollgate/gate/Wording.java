package dev.tollgate.gate;

import dev.tollgate.decision.Action;
import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Quota;
import dev.tollgate.ledger.Reading;
import dev.tollgate.ledger.Standing;
import dev.tollgate.policy.Attribute;
import dev.tollgate.policy.BreakerCheck;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The reasons that counters give to the events of one scope. */
record Wording(Map<String, String> scope) {
  static final String WARNING = "budget_warning";

  /** The reason of a counter that has no room for what the event needs. */
  Reason over(Control control, CounterCheck check, Standing.Counted counted, BigInteger needed) {
    Quota quota = check.quota();
    BigInteger left = quota.size().subtract(counted.reading().load());
    boolean prepaid = quota.algorithm() == Quota.Algorithm.PREPAID;
    boolean neverFits = !prepaid && needed.compareTo(quota.size()) > 0;
    String limit = quota.limit().describe() + whose(check);
    String message;
    if (prepaid) {
      message =
          "The balance%s is %s, which does not cover this."
              .formatted(whose(check), quota.unit().describe(left.max(BigInteger.ZERO)));
    } else if (quota.algorithm() == Quota.Algorithm.IN_FLIGHT) {
      message =
          "The limit of %s calls in flight%s is reached.".formatted(quota.size(), whose(check));
    } else if (neverFits && quota.size().signum() > 0) {
      message =
          "This needs %s, more than %s can ever admit."
              .formatted(quota.unit().describe(needed), limit);
    } else if (left.signum() > 0) {
      message =
          "This needs %s, and of %s only %s are left."
              .formatted(quota.unit().describe(needed), limit, quota.unit().describe(left));
    } else {
      message = limit + " are used up.";
    }
    boolean curable = !neverFits && counted.waitMillis() != Update.NEVER;
    return new Reason(
        control.name(),
        neverFits && control.action().refuses() ? Action.BLOCK : control.action(),
        check.code(),
        Objects.requireNonNullElse(control.message(), message),
        check.ground(),
        curable ? Math.max(1, seconds(counted.waitMillis())) : null);
  }

  Optional<Reason> warning(Control control, CounterCheck check, Reading reading) {
    if (check.warnAt() == null || reading.used().compareTo(check.warnAt()) < 0) {
      return Optional.empty();
    }
    String message =
        "%s of %s%s are used."
            .formatted(
                check.quota().unit().describe(reading.used()),
                check.quota().limit().describe(),
                whose(check));
    return Optional.of(new Reason(control.name(), Action.ALERT, WARNING, message, check.ground()));
  }

  Reason suspended(Control control, BreakerCheck breaker, long millisLeft) {
    String message =
        Objects.requireNonNullElse(
            control.message(), "Calls" + whose(breaker.latch()) + " are suspended.");
    return new Reason(
        control.name(),
        control.action(),
        breaker.latch().code(),
        message,
        Reason.Ground.RATE,
        Math.max(1, seconds(millisLeft)));
  }

  /** Rounded up, so that a caller who waits that long is not early. */
  static long seconds(long millis) {
    return Math.floorDiv(millis + 999, 1_000);
  }

  /** Only scope values are named. The other attributes come from text that may hold a secret. */
  private String whose(CounterCheck check) {
    List<String> owners = new ArrayList<>();
    for (Attribute attribute : check.per()) {
      String value = attribute.scoped() ? scope.get(attribute.name()) : null;
      if (value != null || !attribute.scoped()) {
        owners.add(value == null ? "this " + attribute.name() : attribute.name() + " " + value);
      }
    }
    return owners.isEmpty() ? "" : " for " + String.join(" and ", owners);
  }
}
