package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Limit;
import dev.tollgate.ledger.Quota;
import dev.tollgate.ledger.Unit;
import dev.tollgate.policy.BreakerCheck;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.LoadContext;
import java.math.BigInteger;
import java.time.ZoneOffset;
import java.util.List;

/** {@code check: breaker}: suspends whoever is refused too often. */
final class BreakerKind {
  static final CheckKind KIND =
      new CheckKind(
          "breaker",
          Action.BLOCK,
          List.of(
              new Option("limit", "string", "The refusals that trip it, as in 5/minute."),
              new Option("suspend", "string", "How long a suspension lasts; 10m if absent."),
              CounterOptions.PER,
              CounterOptions.COUNTER),
          BreakerKind::create);

  private BreakerKind() {}

  private static BreakerCheck create(Setting control, LoadContext context) {
    Limit limit = CounterOptions.limit(control, ZoneOffset.UTC);
    Setting written = control.require("limit");
    if (!limit.unit().equals(Unit.REQUESTS) || limit.amount().signum() == 0) {
      throw written.error("A breaker's limit is one or more refusals in a window, as in 5/minute.");
    }
    Quota strikes =
        written.parsed(text -> new Quota(limit, Quota.Algorithm.STRIKES, limit.amount()));
    Quota latch =
        new Quota(Limit.parse("1", ZoneOffset.UTC), Quota.Algorithm.LATCH, BigInteger.ONE);
    return new BreakerCheck(
        counter(strikes, control, context),
        counter(latch, control, context),
        control.get("suspend").map(time -> time.parsed(Limit::millis)).orElse(600_000L));
  }

  private static CounterCheck counter(Quota quota, Setting control, LoadContext context) {
    return new CounterCheck(
        CounterOptions.name(control, context),
        quota,
        CounterOptions.per(control, context),
        null,
        null,
        Reason.Ground.RATE,
        "suspended");
  }
}
