package dev.tollgate.ledger;

import dev.tollgate.money.Money;
import java.math.BigDecimal;
import java.math.BigInteger;

/** What a counter counts: requests, tokens, or a currency in its smallest steps. */
public record Unit(String name) {
  public static final Unit REQUESTS = new Unit("requests");
  public static final Unit TOKENS = new Unit("tokens");
  public static final Unit CREDITS = new Unit("credits");

  public boolean isMoney() {
    return !equals(REQUESTS) && !equals(TOKENS) && !equals(CREDITS);
  }

  /** A counted amount as people write it. */
  public BigDecimal decimal(BigInteger amount) {
    return isMoney() ? new Money(amount, name).amount() : new BigDecimal(amount);
  }

  /** As in {@code 60 requests} or {@code 0.5 USD}. */
  public String describe(BigInteger amount) {
    return isMoney() ? new Money(amount, name).toString() : amount + " " + name;
  }
}
