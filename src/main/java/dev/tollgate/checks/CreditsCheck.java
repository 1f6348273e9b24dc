package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Limit;
import dev.tollgate.ledger.Quota;
import dev.tollgate.ledger.Unit;
import dev.tollgate.ledger.Window;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.LoadContext;
import java.math.BigInteger;
import java.util.List;

/** {@code check: credits}: a prepaid balance that an admin tops up. */
final class CreditsCheck {
  static final CheckKind KIND =
      new CheckKind(
          "credits",
          Action.BLOCK,
          List.of(
              new Option("unit", "string", "A currency, tokens, requests or credits."),
              CounterOptions.PRICE,
              CounterOptions.PER,
              CounterOptions.COUNTER),
          CreditsCheck::create);

  private CreditsCheck() {}

  private static CounterCheck create(Setting control, LoadContext context) {
    Unit unit =
        control
            .get("unit")
            .map(name -> name.parsed(Limit::unit))
            .or(() -> control.get("price").map(price -> price.parsed(CreditsCheck::unitOfPrice)))
            .orElse(new Unit("USD"));
    Limit nothing = new Limit(BigInteger.ZERO, unit, new Window.Forever(), "");
    return new CounterCheck(
        CounterOptions.name(control, context),
        new Quota(nothing, Quota.Algorithm.PREPAID, BigInteger.ZERO),
        CounterOptions.per(control, context),
        CounterOptions.price(control, unit),
        null,
        Reason.Ground.BUDGET,
        "insufficient_credits");
  }

  private static Unit unitOfPrice(String price) {
    String name = price.replaceFirst("^[0-9. ]*", "").strip();
    return name.isEmpty() ? Unit.CREDITS : Limit.unit(name);
  }
}
