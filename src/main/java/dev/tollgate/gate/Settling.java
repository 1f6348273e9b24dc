package dev.tollgate.gate;

import dev.tollgate.audit.Amounts;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Reason;
import dev.tollgate.event.Event;
import dev.tollgate.event.Usage;
import dev.tollgate.ledger.Admission;
import dev.tollgate.ledger.Counter;
import dev.tollgate.ledger.Demand;
import dev.tollgate.ledger.Hold;
import dev.tollgate.ledger.Settlement;
import dev.tollgate.ledger.Standing;
import dev.tollgate.ledger.Unit;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.Facts;
import dev.tollgate.policy.Policy;
import dev.tollgate.work.CheckFailure;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for what a call did use. The money is spent by then, so this happens whatever is decided
 * about the event that reports it.
 *
 * @param held the policy that the reservation is from, which may not be the event's
 */
record Settling(Errand errand, Policy held) {
  /** Stands in for a control's name where the hold, and so its controls, could not be read. */
  private static final String RESERVATION = "reservation";

  void run() {
    String reservation = errand.event().reservation();
    Usage usage = errand.event().usage();
    if ((reservation == null || isUnknown(reservation)) && usage != null) {
      record(usage, reservation == null ? "recorded" : "unknown");
    }
  }

  /** Settles the reservation if it is known. */
  private boolean isUnknown(String reservation) {
    Statement statement = errand.statement();
    Settlement settlement;
    try {
      settlement =
          errand.call(
              () ->
                  errand
                      .ledger()
                      .settle(reservation, errand.caller().keyId(), this::actual, errand.visit()),
              Settlement::standings);
    } catch (CheckFailure failure) {
      statement.amounts().unsettled();
      boolean open =
          !held.counters().isEmpty() && held.counters().stream().allMatch(Control::failsOpen);
      statement.add(
          Failures.of(
              RESERVATION, "settlement", open || held.failsOpen(), Failures.causeOf(failure)));
      return false;
    }
    settlement.standings().forEach(standing -> statement.show(held, standing, null));
    if (settlement.status() != Settlement.Status.SETTLED) {
      statement.amounts().unsettled();
    }
    switch (settlement.status()) {
      case SETTLED -> reportIfComplete(settlement.standings(), "settled");
      case DUPLICATE -> statement.settled("duplicate");
      case UNKNOWN -> statement.settled("unknown");
      case IN_PROGRESS -> statement.add(Admitting.inProgress(RESERVATION, true));
    }
    return settlement.status() == Settlement.Status.UNKNOWN;
  }

  private void reportIfComplete(List<Standing> standings, String outcome) {
    if (standings.stream().allMatch(Standing.Counted.class::isInstance)) {
      errand.statement().settled(outcome);
    }
  }

  /** Whatever the usage does not tell stays charged as it was held. */
  private BigInteger actual(Hold hold, Hold.Line line) {
    if (line.basis() == Demand.Basis.SLOT) {
      return BigInteger.ZERO;
    }
    Event event = errand.event();
    Usage usage = event.usage();
    Unit unit = line.counter().quota().unit();
    BigInteger actual = line.amount();
    if (usage != null && (line.basis() == Demand.Basis.ESTIMATE || usage.isZero())) {
      String model = hold.model() != null ? hold.model() : event.model();
      Expense.Quote quote = Expense.used(usage, unit, model, hold.madeAt(), held.accounting());
      if (quote instanceof Expense.Amount amount) {
        actual = amount.value();
      } else if (quote instanceof Expense.Unpriced unpriced) {
        String message = unpriced.why() + " The estimate stays charged.";
        errand
            .statement()
            .add(
                new Reason(
                    line.control(), Action.ALERT, "unpriced_model", message, Reason.Ground.BUDGET));
      }
    }
    errand.statement().counted(unit, actual);
    errand.statement().amounts().add(Amounts.Kind.SETTLED, unit, actual);
    errand.statement().amounts().add(Amounts.Kind.RELEASED, unit, line.amount());
    return actual;
  }

  /** Charges usage that no hold covers to the counters that its call would have met. */
  private void record(Usage usage, String outcome) {
    Event call = errand.event().asModelCall();
    Facts facts = new Facts(call, call.own(), errand.caller().keyId(), List.of());
    List<Demand> demands = new ArrayList<>();
    for (Control control : errand.policy().counters()) {
      if (control.check() instanceof CounterCheck check && Admitting.applies(control, facts)) {
        BigInteger amount = amount(usage, control, check);
        if (amount != null) {
          for (Counter counter : check.counters(attribute -> attribute.values().apply(facts))) {
            demands.add(
                new Demand(
                    control.name(), counter, amount, amount, Demand.Basis.FINAL, false, true));
          }
        }
      }
    }
    Statement statement = errand.statement();
    Admission admission =
        demands.isEmpty()
            ? new Admission(Admission.Status.CHARGED, List.of(), null)
            : errand.admit(demands, "record", () -> true);
    admission.standings().forEach(standing -> statement.show(errand.policy(), standing, null));
    if (admission.status() == Admission.Status.IN_PROGRESS) {
      statement.add(Admitting.inProgress(demands.get(0).control(), true));
    } else if (admission.status() != Admission.Status.REFUSED) {
      reportIfComplete(admission.standings(), outcome);
      boolean again = admission.status() == Admission.Status.REPLAYED;
      for (Demand demand : demands) {
        Unit unit = demand.counter().quota().unit();
        statement.counted(unit, demand.amount());
        statement
            .amounts()
            .add(again ? Amounts.Kind.REPLAYED : Amounts.Kind.RECORDED, unit, demand.amount());
      }
    }
    if (admission.status() == Admission.Status.REPLAYED) {
      statement.replayed();
    }
  }

  private @Nullable BigInteger amount(Usage usage, Control control, CounterCheck check) {
    Unit unit = check.quota().unit();
    if (unit.equals(Unit.REQUESTS)) {
      return null;
    } else if (check.price() != null && !usage.isZero()) {
      return check.price();
    }
    Expense.Quote quote =
        Expense.used(
            usage,
            unit,
            errand.event().model(),
            errand.visit().now(),
            errand.policy().accounting());
    if (quote instanceof Expense.Unpriced unpriced) {
      errand.statement().acts(control, check, "unpriced_model", unpriced.why());
    }
    return quote instanceof Expense.Amount amount ? amount.value() : null;
  }
}
