package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.config.Suggestions;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Limit;
import dev.tollgate.ledger.Quota;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.LoadContext;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** {@code check: budget}: so many requests or tokens, or so much money, in a period or for ever. */
final class BudgetCheck {
  static final CheckKind KIND =
      new CheckKind(
          "budget",
          Action.BLOCK,
          List.of(
              new Option("limit", "string", "As in 5 USD/day, 1000000 tokens/month or 500 EUR."),
              new Option(
                  "time_zone", "string", "Where days, weeks and months begin; UTC if absent."),
              CounterOptions.PRICE,
              new Option("warn_at", "string", "The share in use from which to alert, as in 80%."),
              CounterOptions.PER,
              CounterOptions.COUNTER),
          BudgetCheck::create);

  private BudgetCheck() {}

  private static CounterCheck create(Setting control, LoadContext context) {
    ZoneId zone = control.get("time_zone").map(BudgetCheck::zone).orElse(ZoneOffset.UTC);
    Limit limit = CounterOptions.limit(control, zone);
    return new CounterCheck(
        CounterOptions.name(control, context),
        new Quota(limit, Quota.Algorithm.FIXED, limit.amount()),
        CounterOptions.per(control, context),
        CounterOptions.price(control, limit.unit()),
        control.get("warn_at").map(share -> threshold(share, limit)).orElse(null),
        Reason.Ground.BUDGET,
        "budget_exceeded");
  }

  private static ZoneId zone(Setting name) {
    try {
      return ZoneId.of(name.text());
    } catch (DateTimeException unknown) {
      throw name.error(
          "Unknown time zone \""
              + name.text()
              + "\"."
              + Suggestions.hint(name.text(), ZoneId.getAvailableZoneIds()));
    }
  }

  private static BigInteger threshold(Setting share, Limit limit) {
    String text = share.text().replace(" ", "");
    BigDecimal fraction =
        text.matches("[0-9]{1,3}(\\.[0-9]{1,6})?%")
            ? new BigDecimal(text.replace("%", "")).movePointLeft(2)
            : BigDecimal.ZERO;
    if (fraction.signum() == 0 || fraction.compareTo(BigDecimal.ONE) > 0) {
      throw share.error("\"warn_at\" is a percentage above 0 and up to 100, as in 80%.");
    }
    return fraction
        .multiply(new BigDecimal(limit.amount()))
        .setScale(0, RoundingMode.CEILING)
        .toBigIntegerExact();
  }
}
