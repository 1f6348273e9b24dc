package dev.tollgate.policy;

import dev.tollgate.config.Setting;
import dev.tollgate.ledger.Limit;
import dev.tollgate.price.PriceTable;
import java.util.List;
import java.util.function.Supplier;

/**
 * A policy's terms for tokens and money.
 *
 * @param releases whether a hold that is never settled is given back
 * @param prices asked only when a price is needed, since the built-in table takes time to load
 */
public record Accounting(
    long holdMillis, boolean releases, long assumedOutput, Supplier<PriceTable> prices) {
  static final List<String> KEYS = List.of("hold", "unsettled", "assume_output_tokens", "prices");

  private enum Unsettled {
    CHARGE,
    RELEASE
  }

  static Accounting of(Setting policy, Supplier<PriceTable> builtIn) {
    PriceTable own = policy.get("prices").map(prices -> builtIn.get().withOwn(prices)).orElse(null);
    return new Accounting(
        policy.get("hold").map(hold -> hold.parsed(Limit::millis)).orElse(15 * 60_000L),
        policy.get("unsettled").map(end -> end.choice(Unsettled.class)).orElse(Unsettled.CHARGE)
            == Unsettled.RELEASE,
        policy.get("assume_output_tokens").map(n -> n.integer(0, 1_000_000_000)).orElse(1_024),
        own == null ? builtIn : () -> own);
  }
}
