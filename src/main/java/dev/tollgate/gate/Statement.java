package dev.tollgate.gate;

import dev.tollgate.audit.Amounts;
import dev.tollgate.decision.Account;
import dev.tollgate.decision.Balance;
import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Quota;
import dev.tollgate.ledger.Reading;
import dev.tollgate.ledger.Standing;
import dev.tollgate.ledger.Unit;
import dev.tollgate.money.Money;
import dev.tollgate.policy.Attribute;
import dev.tollgate.policy.BreakerCheck;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.Policy;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers what the ledger says about one event into a decision's reasons and limits. */
final class Statement {
  private static final int BYTES_PER_ENTRY = 400;
  private static final int BYTES_PER_CHARACTER = 7;

  private record Line(String control, String counter) {}

  private final Wording wording;
  private final Map<Line, Balance> limits = new LinkedHashMap<>();

  /** The weightiest reason of each control. */
  private final Map<String, Reason> reasons = new LinkedHashMap<>();

  private final Amounts amounts = new Amounts();
  private @Nullable Money cost;
  private @Nullable String reservation;
  private @Nullable String settlement;
  private boolean replayed;

  Statement(Map<String, String> scope) {
    this.wording = new Wording(scope);
  }

  /** No statement under this policy is longer, even escaped twice. */
  static long mostBytes(Policy policy, Map<String, String> scope) {
    long words = policy.name().length();
    long entries = 0;
    for (Control control : policy.counters()) {
      long lines = 2;
      if (control.check() instanceof CounterCheck check) {
        for (Attribute attribute : check.per()) {
          words += attribute.name().length() + scope.getOrDefault(attribute.name(), "").length();
          lines = attribute.scoped() ? lines : 2 * CounterCheck.MAX_SPLIT;
        }
      }
      entries += lines + 1;
      words += (lines + 1) * control.name().length() + String.valueOf(control.message()).length();
    }
    return BYTES_PER_ENTRY * (entries + 4) + BYTES_PER_CHARACTER * words;
  }

  List<Reason> reasons() {
    return List.copyOf(reasons.values());
  }

  boolean refuses() {
    return !reasons.isEmpty() && reasons.values().stream().anyMatch(r -> r.action().refuses());
  }

  Account account() {
    return new Account(new ArrayList<>(limits.values()), cost, reservation, settlement, replayed);
  }

  Amounts amounts() {
    return amounts;
  }

  void reserved(@Nullable String issued) {
    reservation = issued;
  }

  void settled(String outcome) {
    settlement = outcome;
  }

  void replayed() {
    replayed = true;
  }

  /** Where counters charge different sums for one event, its cost is the largest. */
  void counted(Unit unit, BigInteger amount) {
    if (unit.isMoney()
        && (cost == null
            || (cost.currency().equals(unit.name()) && amount.compareTo(cost.picos()) > 0))) {
      cost = new Money(amount, unit.name());
    }
  }

  void add(Reason reason) {
    if (reason.ground() == Reason.Ground.CHECK_FAILED) {
      amounts.storeFailed();
    }
    reasons.merge(reason.control(), reason, Reason::weightier);
  }

  void acts(Control control, CounterCheck check, String code, String message) {
    add(new Reason(control.name(), control.action(), code, message, check.ground()));
  }

  /**
   * Shows a counter.
   *
   * @param needed the room that the event asked of it, or null if it only reported usage
   */
  void show(Policy policy, Standing standing, @Nullable BigInteger needed) {
    Control control = policy.counter(standing.control());
    if (standing instanceof Standing.Counted counted
        && control != null
        && control.check() instanceof BreakerCheck breaker) {
      if (counted.over()) {
        suspended(control, breaker, counted.waitMillis());
      }
    } else if (standing instanceof Standing.Counted counted) {
      boolean enforced = control == null || control.action().refuses();
      limits.put(new Line(counted.control(), counted.counter().id()), balance(counted, enforced));
      if (control != null && control.check() instanceof CounterCheck check) {
        if (counted.over() && needed != null) {
          add(wording.over(control, check, counted, needed));
        } else {
          wording.warning(control, check, counted.reading()).ifPresent(this::add);
        }
      }
    } else {
      String cause = ((Standing.Unknown) standing).cause();
      add(
          control != null
              ? Failures.of(control, cause)
              : Failures.of(standing.control(), "settlement", policy.failsOpen(), cause));
    }
  }

  void suspended(Control control, BreakerCheck breaker, long millisLeft) {
    add(wording.suspended(control, breaker, millisLeft));
  }

  /** Warnings are about what an event added, so one that is refused has none. */
  void dropWarnings() {
    reasons.values().removeIf(reason -> reason.code().equals(Wording.WARNING));
  }

  static Balance balance(Standing.Counted counted, boolean enforced) {
    Quota quota = counted.counter().quota();
    Unit unit = quota.unit();
    Reading reading = counted.reading();
    return new Balance(
        counted.control(),
        unit.name(),
        reading.credit().signum() == 0 ? quota.decimalSize() : unit.decimal(reading.credit()),
        unit.decimal(reading.used()),
        unit.decimal(reading.held()),
        unit.decimal(quota.size().subtract(reading.load()).max(BigInteger.ZERO)),
        reading.resetsAt() == Update.NEVER
            ? null
            : Instant.ofEpochSecond(Wording.seconds(reading.resetsAt())),
        enforced);
  }
}
