package dev.tollgate.money;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An exact amount in one currency.
 *
 * @param picos the amount, in 10^-12 of the currency's unit
 * @param currency three letters, kept in upper case
 */
public record Money(BigInteger picos, String currency) {
  /** The decimal places that an amount can have. */
  public static final int SCALE = 12;

  private static final BigDecimal LARGEST = BigDecimal.TEN.pow(12);
  private static final BigInteger PICOS_IN_ONE = BigInteger.TEN.pow(SCALE);
  private static final int LONGEST_TEXT = 100;
  private static final Pattern FORM =
      Pattern.compile("(-?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?(\\d+))?)\\s*([A-Za-z]+)");

  public Money {
    boolean letters = currency.length() == 3;
    for (int i = 0; letters && i < 3; i++) {
      int lower = currency.charAt(i) | 0x20;
      letters = lower >= 'a' && lower <= 'z';
    }
    if (!letters) {
      throw new IllegalArgumentException("A currency is three letters, such as USD.");
    }
    currency = currency.toUpperCase(Locale.ROOT);
  }

  /** Reads {@code 0.02 USD}. A failure's message gives the cause and never repeats the text. */
  public static Money parse(String text) {
    Matcher form = FORM.matcher(text.length() > LONGEST_TEXT ? "" : text.strip());
    if (!form.matches()) {
      throw new IllegalArgumentException(
          "Money is a finite number and a currency, such as \"0.02 USD\".");
    }
    String exponent = form.group(2);
    if (exponent != null && exponent.length() > 2) {
      throw new IllegalArgumentException("The exponent of an amount of money is out of range.");
    }
    BigDecimal amount = new BigDecimal(form.group(1));
    if (amount.signum() < 0) {
      throw new IllegalArgumentException("An amount of money cannot be negative.");
    }
    if (amount.compareTo(LARGEST) > 0) {
      throw new IllegalArgumentException("An amount of money can be at most " + LARGEST + ".");
    }
    if (amount.stripTrailingZeros().scale() > SCALE) {
      throw new IllegalArgumentException(
          "An amount of money can have at most " + SCALE + " decimals.");
    }
    return new Money(amount.movePointRight(SCALE).toBigIntegerExact(), form.group(3));
  }

  /** The amount in whole units, with no trailing zeros after the point. */
  public BigDecimal amount() {
    // BigDecimal strips zeros by one long division each, unless the number fits a long.
    BigInteger[] parts = picos.divideAndRemainder(PICOS_IN_ONE);
    BigDecimal whole = new BigDecimal(parts[0]);
    return parts[1].signum() == 0
        ? whole
        : whole.add(BigDecimal.valueOf(parts[1].longValueExact(), SCALE).stripTrailingZeros());
  }

  public boolean isZero() {
    return picos.signum() == 0;
  }

  @Override
  public String toString() {
    return amount().toPlainString() + " " + currency;
  }
}
