package dev.tollgate.gate;

import dev.tollgate.event.Event;
import dev.tollgate.ledger.Admission;
import dev.tollgate.ledger.Demand;
import dev.tollgate.ledger.Digests;
import dev.tollgate.ledger.Ledger;
import dev.tollgate.ledger.Standing;
import dev.tollgate.ledger.Terms;
import dev.tollgate.ledger.Visit;
import dev.tollgate.policy.Policy;
import dev.tollgate.work.CheckFailure;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** One event's trip to the ledger: what settling and admitting it have in common. */
record Errand(
    Event event, Policy policy, Caller caller, Ledger ledger, Visit visit, Statement statement) {

  /** {@code purpose} keeps apart the two things that one event with an id may be charged for. */
  Admission admit(List<Demand> demands, String purpose) {
    String attempt =
        event.id() == null
            ? null
            : Digests.of(Arrays.asList(purpose, caller.keyId(), policy.name(), event.essence()));
    Terms terms =
        new Terms(
            policy.name(),
            caller.keyId(),
            event.model(),
            attempt,
            policy.accounting().holdMillis(),
            policy.accounting().releases());
    try {
      return call(() -> ledger.admit(demands, terms, visit), Admission::standings);
    } catch (CheckFailure failure) {
      List<Standing> unknown =
          demands.stream()
              .<Standing>map(d -> new Standing.Unknown(d.control(), Failures.causeOf(failure)))
              .toList();
      return new Admission(Admission.Status.REFUSED, unknown, null);
    }
  }

  /** Once the store has failed one event of a request, the rest do not each wait to see it fail. */
  <T> T call(Supplier<T> call, Function<T, List<Standing>> standings) {
    Outage outage = caller.outage();
    outage.check();
    try {
      T result = call.get();
      for (Standing standing : standings.apply(result)) {
        if (standing instanceof Standing.Unknown unknown && ledger.isRemote()) {
          outage.note(unknown.cause());
        }
      }
      return result;
    } catch (CheckFailure failure) {
      if (ledger.isRemote()) {
        outage.note(Failures.causeOf(failure));
      }
      throw failure;
    }
  }
}
