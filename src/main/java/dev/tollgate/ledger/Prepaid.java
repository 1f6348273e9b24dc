package dev.tollgate.ledger;

import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A balance that only top-ups raise. Its item never expires. */
record Prepaid() implements Meter {
  /** What is used less all that was paid in, kept as one number since a guard cannot subtract. */
  static final String NET = "net";

  @Override
  public Reading read(Item item, long now) {
    BigInteger used = item.number(USED);
    return new Reading(used, item.number(HELD), Update.NEVER, used.subtract(item.number(NET)));
  }

  @Override
  public long millisUntil(BigInteger most, Item item, long now) {
    return Update.NEVER;
  }

  @Override
  public Plan charge(Move move, @Nullable BigInteger most, Item item, long now) {
    return new Plan(
        update(most == null ? List.of() : List.of(new Guard.AtMost(NET, most)), move, now), now);
  }

  @Override
  public @Nullable Update correct(Entry entry, Move move, Item item, long now, boolean contended) {
    List<Guard> guards = List.of(new Guard.Exists(), new Guard.AtLeast(USED, move.used().negate()));
    return Update.allows(guards, item) ? update(guards, move, now) : null;
  }

  private static Update update(List<Guard> guards, Move move, long now) {
    List<Change> changes =
        List.of(
            new Change.Add(USED, move.used()),
            new Change.Add(NET, move.used()),
            new Change.Add(HELD, move.held()));
    return new Update(guards, changes, now, Update.NEVER, move.used().signum() > 0);
  }
}
