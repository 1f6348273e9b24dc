package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Limit;
import dev.tollgate.ledger.Quota;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.LoadContext;
import java.time.ZoneOffset;
import java.util.List;

/** {@code check: concurrency}: so many calls in flight, each until it settles or its hold ends. */
final class ConcurrencyCheck {
  static final CheckKind KIND =
      new CheckKind(
          "concurrency",
          Action.THROTTLE,
          List.of(
              new Option("limit", "integer", "The most calls in flight."),
              CounterOptions.PER,
              CounterOptions.COUNTER),
          ConcurrencyCheck::create);

  private ConcurrencyCheck() {}

  private static CounterCheck create(Setting control, LoadContext context) {
    int most = control.require("limit").integer(0, Integer.MAX_VALUE);
    // A window as long as a hold frees even the slot of a process that died before storing its
    // hold.
    Limit limit = Limit.parse(most + "/" + context.holdMillis() / 1_000 + "s", ZoneOffset.UTC);
    return new CounterCheck(
        CounterOptions.name(control, context),
        new Quota(limit, Quota.Algorithm.IN_FLIGHT, limit.amount()),
        CounterOptions.per(control, context),
        null,
        null,
        Reason.Ground.RATE,
        "too_many_in_flight");
  }
}
