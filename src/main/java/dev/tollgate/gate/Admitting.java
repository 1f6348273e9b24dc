package dev.tollgate.gate;

import dev.tollgate.audit.Amounts;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Reason;
import dev.tollgate.event.EventType;
import dev.tollgate.ledger.Admission;
import dev.tollgate.ledger.Counter;
import dev.tollgate.ledger.Demand;
import dev.tollgate.ledger.Standing;
import dev.tollgate.policy.BreakerCheck;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.Facts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Asks the counters that apply to an event whether it may go ahead, and charges them if so. */
final class Admitting {
  private final Errand errand;
  private final Statement statement;
  private final Expense expense;
  private final List<Demand> demands = new ArrayList<>();
  private final Map<String, BigInteger> needs = new HashMap<>();

  Admitting(Errand errand) {
    this.errand = errand;
    this.statement = errand.statement();
    this.expense = new Expense(errand.event(), errand.policy().accounting(), errand.visit().now());
  }

  static boolean applies(Control control, Facts facts) {
    EventType type = facts.part().type();
    boolean counted =
        control.condition().namesInWhen("type")
            ? type != EventType.SETTLE
            : type == EventType.LLM_INPUT || type == EventType.TOOL_CALL;
    return counted && control.condition().holds(facts);
  }

  void run(Facts facts) {
    for (Control control : errand.policy().counters()) {
      if (control.check() instanceof CounterCheck check && applies(control, facts)) {
        demand(control, check, facts);
      } else if (control.check() instanceof BreakerCheck breaker && applies(control, facts)) {
        demand(control, breaker.latch(), facts);
      }
    }
    Chains chains = new Chains(errand);
    chains.check(facts);
    if (statement.refuses()) {
      return;
    } else if (demands.isEmpty()) {
      chains.advance();
      return;
    }
    Admission admission = errand.admit(demands, "admit", chains::advance);
    for (Standing standing : admission.standings()) {
      statement.show(errand.policy(), standing, needs.get(standing.control()));
    }
    switch (admission.status()) {
      case CHARGED, REPLAYED -> charged(admission);
      case IN_PROGRESS -> statement.add(inProgress(demands));
      case REFUSED -> statement.dropWarnings();
    }
  }

  private void charged(Admission admission) {
    statement.reserved(admission.reservation());
    if (admission.status() == Admission.Status.REPLAYED) {
      statement.replayed();
    }
    for (Demand demand : demands) {
      if (demand.basis() == Demand.Basis.FINAL
          ? demand.amount().signum() > 0
          : admission.reservation() != null) {
        statement.counted(demand.counter().quota().unit(), demand.amount());
        Amounts.Kind kind =
            admission.status() == Admission.Status.REPLAYED
                ? Amounts.Kind.REPLAYED
                : Amounts.Kind.HELD;
        statement.amounts().add(kind, demand.counter().quota().unit(), demand.amount());
      }
    }
  }

  private void demand(Control control, CounterCheck check, Facts facts) {
    Expense.Quote quote = expense.expected(control, check);
    if (!(quote instanceof Expense.Amount amount)) {
      statement.acts(control, check, "unpriced_model", ((Expense.Unpriced) quote).why());
      return;
    }
    boolean outright = errand.caller().charging() == Caller.Charging.OUTRIGHT;
    if (outright && amount.basis() == Demand.Basis.SLOT) {
      return;
    }
    boolean nothing = amount.value().signum() == 0 && amount.basis() == Demand.Basis.FINAL;
    if (nothing
        && check.ground() == Reason.Ground.RATE
        && control.check() instanceof CounterCheck) {
      return;
    }
    List<Counter> counters = check.counters(attribute -> attribute.values().apply(facts));
    if (counters.isEmpty()) {
      statement.add(tooManyValues(control));
    }
    BigInteger needed = amount.free() ? amount.value() : amount.value().max(BigInteger.ONE);
    needs.put(control.name(), needed);
    for (Counter counter : counters) {
      demands.add(
          new Demand(
              control.name(),
              counter,
              amount.value(),
              needed,
              outright ? Demand.Basis.FINAL : amount.basis(),
              control.action().refuses(),
              control.failsOpen()));
    }
  }

  static Reason tooManyValues(Control control) {
    return new Reason(
        control.name(),
        control.action().refuses() ? Action.BLOCK : control.action(),
        "too_many_values",
        "The event would be split over more than " + CounterCheck.MAX_SPLIT + " counters.",
        Reason.Ground.CONTENT);
  }

  private static Reason inProgress(List<Demand> demands) {
    Demand named = demands.stream().filter(Demand::enforced).findFirst().orElse(demands.get(0));
    return inProgress(named.control(), named.enforced());
  }

  static Reason inProgress(String control, boolean refuses) {
    return new Reason(
        control,
        refuses ? Action.THROTTLE : Action.ALERT,
        "in_progress",
        "An earlier attempt at this event has not finished. Send it again.",
        Reason.Ground.RATE,
        1L);
  }
}
