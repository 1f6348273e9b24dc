package dev.tollgate.store;

import java.math.BigInteger;

/** A condition on an item. As in {@link Item}, a missing attribute is zero or empty. */
public sealed interface Guard {
  boolean holds(Item item);

  static Guard atMost(String name, long bound) {
    return new AtMost(name, BigInteger.valueOf(bound));
  }

  static Guard is(String name, long value) {
    return new Is(name, BigInteger.valueOf(value));
  }

  /** The number is no greater than the bound. */
  record AtMost(String name, BigInteger bound) implements Guard {
    @Override
    public boolean holds(Item item) {
      return item.number(name).compareTo(bound) <= 0;
    }
  }

  /** The number is no less than the bound. */
  record AtLeast(String name, BigInteger bound) implements Guard {
    @Override
    public boolean holds(Item item) {
      return item.number(name).compareTo(bound) >= 0;
    }
  }

  /** The number has this value. */
  record Is(String name, BigInteger value) implements Guard {
    @Override
    public boolean holds(Item item) {
      return item.number(name).equals(value);
    }
  }

  /** The text has this value. */
  record Says(String name, String value) implements Guard {
    @Override
    public boolean holds(Item item) {
      return item.text(name).equals(value);
    }
  }

  /** The item is there. */
  record Exists() implements Guard {
    @Override
    public boolean holds(Item item) {
      return item.exists();
    }
  }
}
