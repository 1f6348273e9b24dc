package dev.tollgate.admin;

import dev.tollgate.decision.Balance;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import dev.tollgate.ledger.Digests;
import dev.tollgate.store.Store;
import java.time.Clock;
import java.util.List;

/** Top-ups of prepaid balances. Each id is paid once, and has one line in the audit trail. */
public final class Credits {
  private final Gate gate;
  private final Shelf reported;

  public Credits(Gate gate, Store store, Clock clock) {
    this.gate = gate;
    this.reported = new Shelf(store, clock, "credited");
  }

  /** The balance afterwards. Throws a {@link Rejection} if it may not have been paid. */
  public Balance add(Members asked, Caller caller) {
    String id = asked.text("id");
    Balance balance =
        gate.topUp(
            id, asked.policy(), asked.text("control"), asked.scope(), asked.text("amount"), caller);
    // The try that paid may have failed before it could say so: the first to get here reports it.
    if (isFirstToReport(id, caller)) {
      gate.audit().change("credits_added", asked.details());
    }
    return balance;
  }

  private boolean isFirstToReport(String id, Caller caller) {
    try {
      return reported.claim(Digests.of(List.of(id)), caller.deadline());
    } catch (Rejection storeDown) {
      return true; // The money has moved, and a second line is better than none.
    }
  }
}
