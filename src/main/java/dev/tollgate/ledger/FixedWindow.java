package dev.tollgate.ledger;

import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One item for each window, named by its start, so that a new window needs no reset. */
final class FixedWindow implements Meter {
  private record Named(Window.Stretch stretch, String suffix) {}

  private final Window window;

  /** The last window asked for, since a calendar is slow and most events fall in the same one. */
  private volatile Named latest = new Named(new Window.Stretch(0, 0), "");

  FixedWindow(Window window) {
    this.window = window;
  }

  private Named current(long time) {
    Named named = latest;
    if (time < named.stretch().start() || time >= named.stretch().end()) {
      Window.Stretch stretch = window.around(time);
      named = new Named(stretch, "#" + stretch.start());
      latest = named;
    }
    return named;
  }

  private Window.Stretch around(long time) {
    return current(time).stretch();
  }

  @Override
  public String keySuffix(long time) {
    return current(time).suffix();
  }

  @Override
  public Reading read(Item item, long now) {
    return new Reading(item.number(USED), item.number(HELD), around(now).end());
  }

  @Override
  public long millisUntil(BigInteger most, Item item, long now) {
    long end = around(now).end();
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
        around(stamp).end(),
        move.used().signum() > 0);
  }
}
