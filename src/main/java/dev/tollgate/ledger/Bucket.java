package dev.tollgate.ledger;

import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A token bucket as one number. What is in use at time {@code t} is {@code debt - rate * t}, or
 * zero, in steps of {@code 1 / millis} of a unit. So refilling needs no write and loses no
 * remainder. A clock that steps back is ignored.
 */
record Bucket(BigInteger rate, long millis, BigInteger size) implements Meter {
  private static final String DEBT = "debt";
  private static final String RATE = "rate";

  /** When the latest charge was made. */
  private static final String LAST = "last";

  private static final BigInteger FAR = BigInteger.valueOf(200_000_000_000_000L);

  Bucket {
    if (rate.signum() == 0) {
      throw new IllegalArgumentException("A bucket needs an amount above zero to refill by.");
    }
  }

  private static long time(Item item, long now) {
    return item.exists() ? Math.max(now, item.whole(LAST)) : now;
  }

  /** By the item's own rate, which differs from this one's just after a policy has changed. */
  private static BigInteger level(Item item, long time) {
    BigInteger refilled = item.number(RATE).multiply(BigInteger.valueOf(time));
    return item.number(DEBT).subtract(refilled).max(BigInteger.ZERO);
  }

  private BigInteger steps(BigInteger units) {
    return units.multiply(BigInteger.valueOf(millis));
  }

  private long millisToRefill(BigInteger steps, Item item) {
    return roundedUp(steps, item.exists() ? item.number(RATE) : rate).min(FAR).longValueExact();
  }

  private static BigInteger roundedUp(BigInteger dividend, BigInteger divisor) {
    return dividend.add(divisor).subtract(BigInteger.ONE).divide(divisor);
  }

  @Override
  public Reading read(Item item, long now) {
    long time = time(item, now);
    BigInteger level = level(item, time);
    return new Reading(
        roundedUp(level, BigInteger.valueOf(millis)),
        item.number(HELD),
        time + millisToRefill(level, item));
  }

  @Override
  public long millisUntil(BigInteger most, Item item, long now) {
    long time = time(item, now);
    return time - now + millisToRefill(level(item, time).subtract(steps(most)), item);
  }

  @Override
  public Plan charge(Move move, @Nullable BigInteger most, Item item, long now) {
    long time = time(item, now);
    BigInteger refilled = rate.multiply(BigInteger.valueOf(time));
    BigInteger level = level(item, time).add(steps(move.used()));
    List<Guard> guards = new ArrayList<>(List.of(new Guard.Is(RATE, item.number(RATE))));
    List<Change> changes = new ArrayList<>();
    if (!item.exists()) {
      changes.add(Change.set(LAST, time));
    } else if (time > item.whole(LAST)) {
      // It only moves forward. Once a later writer has been seen, no plan needs this guard again.
      guards.add(Guard.atMost(LAST, time));
      changes.add(Change.set(LAST, time));
    }
    if (!item.number(RATE).equals(rate)) {
      guards.add(new Guard.Is(DEBT, item.number(DEBT)));
      changes.add(new Change.SetNumber(RATE, rate));
      changes.add(new Change.SetNumber(DEBT, refilled.add(level)));
    } else if (item.number(DEBT).compareTo(refilled) <= 0) {
      guards.add(new Guard.AtMost(DEBT, refilled));
      changes.add(new Change.SetNumber(DEBT, refilled.add(level)));
    } else {
      guards.add(new Guard.AtLeast(DEBT, refilled));
      if (most != null) {
        guards.add(new Guard.AtMost(DEBT, refilled.add(steps(most))));
      }
      changes.add(new Change.Add(DEBT, steps(move.used())));
    }
    if (move.held().signum() != 0) {
      changes.add(new Change.Add(HELD, move.held()));
    }
    // Others may add to the debt meanwhile, but by no more than the bucket's size.
    long expires = time + millisToRefill(level.add(steps(size)), Item.ABSENT);
    return new Plan(new Update(guards, changes, now, expires, true), time);
  }

  /**
   * What the refill had already made good of a charge when others last drew on the bucket may be
   * theirs by now. Giving that back again would create tokens, so only the rest is returned.
   */
  @Override
  public @Nullable Update correct(Entry entry, Move move, Item item, long now, boolean contended) {
    if (move.used().signum() > 0) {
      return charge(move, null, item, now).update();
    } else if (!item.exists()) {
      return null;
    }
    long drawn = time(item, contended ? Math.max(now, entry.stamp()) : entry.stamp());
    BigInteger madeGood =
        item.number(RATE).max(rate).multiply(BigInteger.valueOf(drawn - entry.stamp()));
    BigInteger refund =
        steps(move.used().negate())
            .min(steps(entry.amount()).subtract(madeGood))
            .max(BigInteger.ZERO);
    return new Update(
        List.of(new Guard.Exists(), Guard.atMost(LAST, contended ? Long.MAX_VALUE : drawn)),
        List.of(new Change.Add(DEBT, refund.negate()), new Change.Add(HELD, move.held())),
        now,
        Update.AS_BEFORE,
        false);
  }
}
