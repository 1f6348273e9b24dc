package dev.tollgate.gate;

import dev.tollgate.event.Event;
import dev.tollgate.ledger.Admission;
import dev.tollgate.ledger.Demand;
import dev.tollgate.ledger.Digests;
import dev.tollgate.ledger.Ledger;
import dev.tollgate.ledger.Standing;
import dev.tollgate.ledger.Terms;
import dev.tollgate.ledger.Visit;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.Policy;
import dev.tollgate.work.CheckFailure;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One event's trip to the ledger: what settling and admitting it have in common. */
record Errand(
    Event event, Policy policy, Caller caller, Ledger ledger, Visit visit, Statement statement) {

  /** The same for each retry. {@code purpose} keeps apart what one event may be counted for. */
  @Nullable String attemptId(String purpose) {
    return event.id() == null
        ? null
        : Digests.of(Arrays.asList(purpose, caller.keyId(), policy.name(), event.essence()));
  }

  /** Does one control's work on the store; if that fails, its {@code on_error} decides. */
  void attempt(Control control, Runnable work) {
    try {
      call(
          () -> {
            work.run();
            return List.<Standing>of();
          },
          none -> none);
    } catch (CheckFailure failure) {
      statement.add(Failures.of(control, Failures.causeOf(failure)));
    }
  }

  Admission admit(List<Demand> demands, String purpose, BooleanSupplier lastWord) {
    String attempt = attemptId(purpose);
    Terms terms =
        new Terms(
            policy.name(),
            caller.keyId(),
            event.model(),
            attempt,
            policy.accounting().holdMillis(),
            policy.accounting().releases());
    try {
      return call(() -> ledger.admit(demands, terms, visit, lastWord), Admission::standings);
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
