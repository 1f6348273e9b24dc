package dev.tollgate.gate;

import dev.tollgate.decision.Balance;
import dev.tollgate.event.Rejection;
import dev.tollgate.ledger.Counter;
import dev.tollgate.ledger.Ledger;
import dev.tollgate.ledger.Limit;
import dev.tollgate.ledger.Quota;
import dev.tollgate.ledger.Reading;
import dev.tollgate.ledger.Standing;
import dev.tollgate.ledger.Visit;
import dev.tollgate.policy.Attribute;
import dev.tollgate.policy.BreakerCheck;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.Policy;
import dev.tollgate.work.CheckFailure;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What an admin does to one scope's state by hand. Each method throws only a {@link Rejection}. */
record Interventions(Policy policy, Map<String, String> scope, Ledger ledger, Visit visit) {
  Balance topUp(String id, String name, String amount) {
    Control control = policy.counter(name);
    if (control == null
        || !(control.check() instanceof CounterCheck credits)
        || credits.quota().algorithm() != Quota.Algorithm.PREPAID) {
      throw missing("credits", name);
    }
    Counter counter = credits.counters(valuesFor(credits.per())).get(0);
    try {
      BigInteger paid = Limit.amountIn(credits.quota().unit(), amount);
      Reading after =
          ledger
              .topUps()
              .pay(id, counter, paid, visit)
              .orElseThrow(
                  () ->
                      new Rejection(409, "id_reused", "That id was used for a different top-up."));
      return Statement.balance(new Standing.Counted(name, counter, after, false, 0), true);
    } catch (IllegalArgumentException e) {
      throw new Rejection(400, "invalid_request", "\"amount\" is wrong. " + e.getMessage());
    } catch (CheckFailure failure) {
      throw unfinished(failure);
    }
  }

  void suspend(String name, boolean suspended) {
    Control control = policy.counter(name);
    if (control == null || !(control.check() instanceof BreakerCheck breaker)) {
      throw missing("breaker", name);
    }
    try {
      ledger
          .breakers()
          .suspend(
              breaker.pairs(valuesFor(breaker.latch().per())).get(0),
              suspended ? breaker.suspendMillis() : 0,
              visit);
    } catch (CheckFailure failure) {
      throw unfinished(failure);
    }
  }

  /** With a value left out or misspelt, the change would go to the counter that strangers share. */
  private Function<Attribute, List<String>> valuesFor(List<Attribute> per) {
    List<String> names = per.stream().map(Attribute::name).toList();
    if (!scope.keySet().containsAll(names)
        || !policy.attributes().names().containsAll(scope.keySet())) {
      throw new Rejection(
          400,
          "invalid_request",
          "\"scope\" must give " + names + ", and no name that the policy lacks.");
    }
    return attribute -> List.of(scope.getOrDefault(attribute.name(), ""));
  }

  private Rejection missing(String kind, String name) {
    return new Rejection(
        404,
        "unknown_control",
        "The policy has no " + kind + " control " + Rejection.quote(name) + ".");
  }

  private static Rejection unfinished(CheckFailure failure) {
    return new Rejection(
        503,
        Failures.CODE,
        "It may not have been done; it is safe to send again. " + failure.getMessage());
  }
}
