package dev.tollgate.money;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MoneyTest {
  @Test
  void readsAndWritesExactly() {
    assertEquals(new Money(BigInteger.ONE, "USD"), Money.parse("0.000000000001 usd"));
    Map.of(
            "0.000210 USD",
            "0.00021 USD",
            "500 eur",
            "500 EUR",
            "0.0 USD",
            "0 USD",
            "2.1e-07 USD",
            "0.00000021 USD",
            "1e12 JPY",
            "1000000000000 JPY")
        .forEach((sent, written) -> assertEquals(written, Money.parse(sent).toString()));
  }

  @Test
  void namesWhatIsWrong() {
    Map.of(
            "-1 USD",
            "negative",
            "NaN USD",
            "finite",
            "Infinity USD",
            "finite",
            "1e999999999 USD",
            "exponent",
            "0.0000000000001 USD",
            "12 decimals",
            "1000000000000.1 USD",
            "at most",
            "1 dollars",
            "three letters",
            "1",
            "currency")
        .forEach(
            (sent, cause) -> {
              String message =
                  assertThrows(IllegalArgumentException.class, () -> Money.parse(sent))
                      .getMessage();
              assertTrue(message.contains(cause), message);
            });
  }
}
