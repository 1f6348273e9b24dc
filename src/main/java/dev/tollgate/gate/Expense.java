package dev.tollgate.gate;

import dev.tollgate.event.Estimate;
import dev.tollgate.event.Event;
import dev.tollgate.event.EventType;
import dev.tollgate.event.Tokens;
import dev.tollgate.event.Usage;
import dev.tollgate.ledger.Demand.Basis;
import dev.tollgate.ledger.Quota;
import dev.tollgate.ledger.Unit;
import dev.tollgate.money.Money;
import dev.tollgate.policy.Accounting;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.price.Price;
import java.math.BigInteger;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Works out what one event comes to in each counter's unit. */
final class Expense {
  /** An amount, or why there is none. */
  sealed interface Quote {}

  /** {@code free} only if the price is known to be zero, which alone passes a spent budget. */
  record Amount(BigInteger value, Basis basis, boolean free) implements Quote {}

  /** Money is owed, but how much is not known. It is never taken as zero. */
  record Unpriced(String why) implements Quote {}

  private static final Amount NOTHING = new Amount(BigInteger.ZERO, Basis.FINAL, false);

  private final Event event;
  private final Accounting accounting;
  private final long now;
  private long textTokens = -1;

  Expense(Event event, Accounting accounting, long now) {
    this.event = event;
    this.accounting = accounting;
    this.now = now;
  }

  /** What to charge before the step runs. */
  Quote expected(Control control, CounterCheck check) {
    Unit unit = check.quota().unit();
    BigInteger price = check.price();
    if (check.quota().algorithm() == Quota.Algorithm.IN_FLIGHT) {
      return new Amount(BigInteger.ONE, Basis.SLOT, false);
    } else if (check.quota().algorithm() == Quota.Algorithm.LATCH) {
      return NOTHING;
    } else if (unit.equals(Unit.REQUESTS)) {
      BigInteger count = price == null ? BigInteger.ONE : price;
      return new Amount(count, Basis.FINAL, count.signum() == 0);
    } else if (price != null) {
      return new Amount(
          price, price.signum() == 0 ? Basis.FINAL : Basis.PRICE, price.signum() == 0);
    }
    Estimate estimate = event.estimate();
    if (unit.isMoney() && estimate != null && estimate.cost() != null) {
      return inCurrency(estimate.cost(), unit, Basis.ESTIMATE, false);
    }
    Tokens tokens = tokens(!unit.isMoney() && countsText(control, check));
    if (tokens == null) {
      return NOTHING;
    }
    return unit.isMoney()
        ? priced(tokens, event.model(), now, accounting, unit, Basis.ESTIMATE)
        : new Amount(BigInteger.valueOf(tokens.total()), Basis.ESTIMATE, false);
  }

  /** A step that is no model call counts its text only where the control was written for it. */
  private boolean countsText(Control control, CounterCheck check) {
    boolean reportsUsage = event.type() == EventType.LLM_OUTPUT && event.usage() != null;
    return !reportsUsage
        && (control.condition().namesInWhen("type")
            || control.condition().namesInWhen("tool")
            || check.per().stream().anyMatch(attribute -> attribute.name().equals("tool")));
  }

  private @Nullable Tokens tokens(boolean countsText) {
    Estimate estimate = event.estimate();
    Long input = estimate == null ? null : estimate.input();
    if (event.type() == EventType.LLM_INPUT) {
      Long cap = event.outputCap();
      return Tokens.of(
          input != null ? input : textTokens(), cap != null ? cap : accounting.assumedOutput());
    }
    Long output = estimate == null ? null : estimate.output();
    if (input != null || output != null) {
      return Tokens.of(input == null ? 0 : input, output == null ? 0 : output);
    }
    return countsText ? Tokens.of(textTokens(), 0) : null;
  }

  private long textTokens() {
    if (textTokens < 0) {
      textTokens = event.estimatedInputTokens();
    }
    return textTokens;
  }

  /** What a usage comes to, at the prices of when its call was made. Null if it does not say. */
  static @Nullable Quote used(
      Usage usage, Unit unit, @Nullable String model, long madeAt, Accounting accounting) {
    Tokens tokens = usage.tokens();
    Money cost = usage.cost();
    if (usage.isZero()) {
      return NOTHING;
    } else if (unit.isMoney() && cost != null) {
      return inCurrency(cost, unit, Basis.FINAL, false);
    } else if (tokens == null) {
      return null;
    }
    return unit.isMoney()
        ? priced(tokens, model, madeAt, accounting, unit, Basis.FINAL)
        : new Amount(BigInteger.valueOf(tokens.total()), Basis.FINAL, false);
  }

  private static Quote priced(
      Tokens tokens, @Nullable String model, long at, Accounting terms, Unit unit, Basis basis) {
    if (model == null) {
      return new Unpriced(
          "The event names no model, so it has no price. Give \"model\" or a \"cost\".");
    }
    Price price = terms.prices().get().find(model, Instant.ofEpochMilli(at));
    return price == null
        ? new Unpriced(
            "The event's model has no price. Add it to the policy's \"prices\", or give a \"cost\".")
        : inCurrency(price.cost(tokens), unit, basis, price.isFree());
  }

  private static Quote inCurrency(Money cost, Unit unit, Basis basis, boolean free) {
    return cost.currency().equals(unit.name())
        ? new Amount(cost.picos(), basis, free)
        : new Unpriced(
            "The cost is in %s and the limit in %s. Currencies are never converted."
                .formatted(cost.currency(), unit.name()));
  }
}
