package dev.tollgate.ledger;

import dev.tollgate.store.Item;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A suspension, in the form of a counter of size one that is full while it lasts. So it is read in
 * the same round as an event's charges, and a suspended flood is refused without a write.
 */
record Latch() implements Meter {
  static final String UNTIL = "until";

  @Override
  public Reading read(Item item, long now) {
    long until = item.whole(UNTIL);
    return new Reading(until > now ? BigInteger.ONE : BigInteger.ZERO, BigInteger.ZERO, until);
  }

  @Override
  public long millisUntil(BigInteger most, Item item, long now) {
    return item.whole(UNTIL) - now;
  }

  @Override
  public Plan charge(Move move, @Nullable BigInteger most, Item item, long now) {
    throw new IllegalStateException("A latch is set by its breaker, never charged");
  }

  @Override
  public @Nullable Update correct(Entry entry, Move move, Item item, long now, boolean contended) {
    return null;
  }
}
