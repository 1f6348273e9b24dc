package dev.tollgate.store;

import java.math.BigInteger;

/** What an update does to one attribute. An update names each attribute at most once. */
public sealed interface Change {
  String name();

  static Change set(String name, long value) {
    return new SetNumber(name, BigInteger.valueOf(value));
  }

  static Change add(String name, long amount) {
    return new Add(name, BigInteger.valueOf(amount));
  }

  /** Adds to a number; the amount may be negative. */
  record Add(String name, BigInteger amount) implements Change {}

  /** Replaces a number. */
  record SetNumber(String name, BigInteger value) implements Change {}

  /** Replaces a text. */
  record SetText(String name, String value) implements Change {}

  /** Takes an attribute away. */
  record Remove(String name) implements Change {}
}
