package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Limit;
import dev.tollgate.ledger.Quota;
import dev.tollgate.ledger.Quota.Algorithm;
import dev.tollgate.ledger.Unit;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.LoadContext;
import java.math.BigInteger;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;

/** {@code check: rate}: so many requests or tokens in a window. */
final class RateCheck {
  static final CheckKind KIND =
      new CheckKind(
          "rate",
          Action.THROTTLE,
          List.of(
              new Option("limit", "string", "As in 60/minute or 200000 tokens/minute."),
              new Option("algorithm", "string", "fixed (the default), sliding or bucket."),
              new Option("burst", "integer", "The bucket's size; by default the limit's amount."),
              CounterOptions.PER,
              CounterOptions.COUNTER),
          RateCheck::create);

  private RateCheck() {}

  private static CounterCheck create(Setting control, LoadContext context) {
    Limit limit = CounterOptions.limit(control, ZoneOffset.UTC);
    Setting written = control.require("limit");
    if (limit.unit().isMoney() || limit.unit().equals(Unit.CREDITS) || limit.span().isEmpty()) {
      throw written.error(
          "A rate is requests or tokens in a window, as in 60/minute. For money, or for ever, use \"check: budget\".");
    }
    Algorithm algorithm =
        control
            .get("algorithm")
            .map(name -> name.choice(EnumSet.range(Algorithm.FIXED, Algorithm.BUCKET)))
            .orElse(Algorithm.FIXED);
    Optional<Setting> burst = control.get("burst");
    BigInteger size =
        burst
            .map(set -> set.parsed(text -> Limit.amountIn(limit.unit(), text)))
            .orElse(limit.amount());
    if (burst.isPresent() && (algorithm != Algorithm.BUCKET || size.signum() == 0)) {
      throw burst.get().error("\"burst\" is an amount above zero, for \"algorithm: bucket\".");
    }
    return new CounterCheck(
        CounterOptions.name(control, context),
        written.parsed(text -> new Quota(limit, algorithm, size)),
        CounterOptions.per(control, context),
        null,
        null,
        Reason.Ground.RATE,
        "rate_limited");
  }
}
