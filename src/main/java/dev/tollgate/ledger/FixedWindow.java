package dev.tollgate.ledger;

import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One item for each window, named by its start, so that a new window needs no reset. */
record FixedWindow(Window window) implements Meter {
  @Override
  public String keySuffix(long time) {
    return "#" + window.around(time).start();
  }

  @Override
  public Reading read(Item item, long now) {
    return new Reading(item.number(USED), item.number(HELD), window.around(now).end());
  }

  @Override
  public long millisUntil(BigInteger most, Item item, long now) {
    long end = window.around(now).end();
    return end == Update.NEVER ? end : end - now;
  }

  @Override
  public Plan charge(Move move, @Nullable BigInteger most, Item item, long now) {
    List<Guard> guards = most == null ? List.of() : List.of(new Guard.AtMost(USED, most));
    return new Plan(update(guards, move, now, now), now);
  }

  @Override
  public @Nullable Update correct(Entry entry, Move move, Item item, long now, boolean contended) {
    if (move.used().signum() > 0) {
      return update(List.of(), move, entry.stamp(), now);
    }
    List<Guard> guards = List.of(new Guard.Exists(), new Guard.AtLeast(USED, move.used().negate()));
    return Update.allows(guards, item) ? update(guards, move, entry.stamp(), now) : null;
  }

  private Update update(List<Guard> guards, Move move, long stamp, long now) {
    Change used = new Change.Add(USED, move.used());
    return new Update(
        guards,
        move.held().signum() == 0
            ? List.of(used)
            : List.of(used, new Change.Add(HELD, move.held())),
        now,
        window.around(stamp).end(),
        move.used().signum() > 0);
  }
}
