package dev.tollgate.event;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.NumericNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A JSON number kept as its text, so that it is echoed exactly and costs nothing until used. */
final class WrittenNumber extends NumericNode {
  private static final long serialVersionUID = 1L;
  private static final int MAX_DIGITS = 1000;

  private final String text;
  private final boolean integral;

  WrittenNumber(String text, boolean integral) {
    this.text = text;
    this.integral = integral;
  }

  /** The exact value; a {@link Rejection} if arithmetic on it could exhaust memory. */
  @Override
  public BigDecimal decimalValue() {
    try {
      BigDecimal value = text.length() > MAX_DIGITS ? null : new BigDecimal(text);
      if (value == null || value.scale() < -MAX_DIGITS || value.scale() > MAX_DIGITS) {
        throw outOfRange();
      }
      return value;
    } catch (NumberFormatException exponentOverflow) {
      throw outOfRange();
    }
  }

  private static Rejection outOfRange() {
    return Rejection.badEvent("A number is too large or too precise to calculate with.");
  }

  @Override
  public String asText() {
    return text;
  }

  @Override
  public JsonToken asToken() {
    return integral ? JsonToken.VALUE_NUMBER_INT : JsonToken.VALUE_NUMBER_FLOAT;
  }

  @Override
  public JsonParser.NumberType numberType() {
    return integral ? JsonParser.NumberType.BIG_INTEGER : JsonParser.NumberType.BIG_DECIMAL;
  }

  @Override
  public boolean isIntegralNumber() {
    return integral;
  }

  @Override
  public boolean isFloatingPointNumber() {
    return !integral;
  }

  @Override
  public Number numberValue() {
    return integral ? bigIntegerValue() : decimalValue();
  }

  @Override
  public int intValue() {
    return decimalValue().intValue();
  }

  @Override
  public long longValue() {
    return decimalValue().longValue();
  }

  @Override
  public double doubleValue() {
    return Double.parseDouble(text);
  }

  @Override
  public BigInteger bigIntegerValue() {
    return decimalValue().toBigInteger();
  }

  @Override
  public boolean canConvertToInt() {
    return fitsIn(Integer.SIZE);
  }

  @Override
  public boolean canConvertToLong() {
    return fitsIn(Long.SIZE);
  }

  private boolean fitsIn(int bits) {
    return Double.isFinite(doubleValue()) && bigIntegerValue().bitLength() < bits;
  }

  @Override
  public void serialize(JsonGenerator out, SerializerProvider provider) throws IOException {
    out.writeNumber(text);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WrittenNumber number && text.equals(number.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }
}
