package dev.tollgate.store;

import java.math.BigInteger;
import java.util.Map;

/**
 * An item as it stood at one moment. A missing number is zero and a missing text is empty.
 *
 * @param attributes each a {@link BigInteger} or a {@link String}; never changed
 * @param writes how many updates the item has had, so that the later of two states can be told
 */
public record Item(Map<String, Object> attributes, long writes) {
  public static final Item ABSENT = new Item(Map.of(), 0);

  public boolean exists() {
    return writes > 0;
  }

  public BigInteger number(String name) {
    return attributes.get(name) instanceof BigInteger number ? number : BigInteger.ZERO;
  }

  /** A number that is known to be small, such as a time. */
  public long whole(String name) {
    return number(name).longValueExact();
  }

  public String text(String name) {
    return attributes.get(name) instanceof String text ? text : "";
  }
}
