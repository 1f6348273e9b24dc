package dev.tollgate.price;

import dev.tollgate.config.Setting;
import dev.tollgate.event.Tokens;
import dev.tollgate.money.Money;
import java.math.BigInteger;
import java.util.List;

/** What one model charges at one time. */
public final class Price {
  private static final BigInteger MILLION = BigInteger.valueOf(1_000_000);

  private final String currency;
  private final long perRequest;

  /** For plain input, output, cache reads, cache writes and one-hour cache writes. */
  private final List<Rate> rates;

  private Price(String currency, long perRequest, List<Rate> rates) {
    this.currency = currency;
    this.perRequest = perRequest;
    this.rates = rates;
  }

  static Price exported(Setting period) {
    List<Rate> rates = period.require("rates").items().stream().map(Rate::read).toList();
    return new Price("USD", period.get("request").map(Rate::whole).orElse(0L), rates);
  }

  /** Reads one entry of a policy's {@code prices}. */
  static Price own(Setting entry) {
    entry.allowOnly("input", "output", "cache_read", "cache_write");
    String currency = money(entry.require("input")).currency();
    Rate input = rate(entry.require("input"), currency);
    Rate output = rate(entry.require("output"), currency);
    Rate read = entry.get("cache_read").map(price -> rate(price, currency)).orElse(input);
    Rate write = entry.get("cache_write").map(price -> rate(price, currency)).orElse(input);
    return new Price(currency, 0, List.of(input, output, read, write, write));
  }

  private static Rate rate(Setting perMillion, String currency) {
    Money price = money(perMillion);
    if (!price.currency().equals(currency)) {
      throw perMillion.error(
          "A model's prices need one currency, and its input is in " + currency + ".");
    }
    BigInteger[] perToken = price.picos().divideAndRemainder(MILLION);
    if (perToken[1].signum() != 0) {
      throw perMillion.error("A price for a million tokens can have at most 6 decimals.");
    }
    return Rate.flat(perToken[0].longValueExact());
  }

  private static Money money(Setting price) {
    try {
      return Money.parse(price.text());
    } catch (IllegalArgumentException e) {
      throw price.error(String.valueOf(e.getMessage()));
    }
  }

  public String currency() {
    return currency;
  }

  /** The exact charge for one call, with its fee if the model has one. */
  public Money cost(Tokens tokens) {
    long[] counts = {
      tokens.input() - tokens.cacheRead() - tokens.cacheWrite(),
      tokens.output(),
      tokens.cacheRead(),
      tokens.cacheWrite() - tokens.cacheWriteHour(),
      tokens.cacheWriteHour()
    };
    BigInteger picos = BigInteger.valueOf(perRequest);
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] != 0) {
        BigInteger rate = BigInteger.valueOf(rates.get(i).at(tokens.input()));
        picos = picos.add(rate.multiply(BigInteger.valueOf(counts[i])));
      }
    }
    return new Money(picos, currency);
  }

  /** Whether every call costs nothing. */
  public boolean isFree() {
    return perRequest == 0 && rates.stream().allMatch(Rate::isZero);
  }
}
