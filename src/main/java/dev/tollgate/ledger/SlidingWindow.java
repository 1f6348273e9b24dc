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
 * A ring of eleven slots, each a tenth of the window. A charge counts until ten whole slots have
 * followed its own: never less than the window, and at most a tenth more. {@code used} is the sum
 * of the ring, so that a guard needs no arithmetic. A clock that steps back is ignored.
 */
record SlidingWindow(long millis) implements Meter {
  private static final int SLOTS = 11;
  private static final String HEAD = "head";
  private static final List<String> USED_IN = names("u");
  private static final List<String> HELD_IN = names("h");

  private static List<String> names(String prefix) {
    List<String> names = new ArrayList<>();
    while (names.size() < SLOTS) {
      names.add(prefix + names.size());
    }
    return List.copyOf(names);
  }

  private static String usedIn(long slot) {
    return USED_IN.get(Math.floorMod(slot, SLOTS));
  }

  private static String heldIn(long slot) {
    return HELD_IN.get(Math.floorMod(slot, SLOTS));
  }

  private long width() {
    return millis / (SLOTS - 1);
  }

  private long current(Item item, long now) {
    long slot = Math.floorDiv(now, width());
    return item.exists() ? Math.max(slot, item.whole(HEAD)) : slot;
  }

  private long endOf(long slot) {
    return (slot + SLOTS) * width();
  }

  @Override
  public Reading read(Item item, long now) {
    long current = current(item, now);
    BigInteger used = BigInteger.ZERO;
    BigInteger held = BigInteger.ZERO;
    long resetsAt = now;
    for (long slot = item.whole(HEAD); item.exists() && slot > current - SLOTS; slot--) {
      BigInteger amount = item.number(usedIn(slot));
      if (amount.signum() > 0) {
        used = used.add(amount);
        held = held.add(item.number(heldIn(slot)));
        resetsAt = endOf(slot);
      }
    }
    return new Reading(used, held, resetsAt);
  }

  @Override
  public long millisUntil(BigInteger most, Item item, long now) {
    BigInteger staying = BigInteger.ZERO;
    for (long slot = item.whole(HEAD); slot > current(item, now) - SLOTS; slot--) {
      staying = staying.add(item.number(usedIn(slot)));
      if (staying.compareTo(most) > 0) {
        return endOf(slot) - now;
      }
    }
    return 0;
  }

  @Override
  public Plan charge(Move move, @Nullable BigInteger most, Item item, long now) {
    long head = item.whole(HEAD);
    long current = current(item, now);
    List<Guard> guards = new ArrayList<>(List.of(Guard.is(HEAD, head)));
    List<Change> changes = new ArrayList<>();
    BigInteger dropped = BigInteger.ZERO;
    // The slots that the ring passes on its way to the current one; a new item has none.
    long passed = item.exists() ? Math.min(current - head, SLOTS) : 0;
    for (long slot = current; slot > current - passed; slot--) {
      BigInteger old = item.number(usedIn(slot));
      dropped = dropped.add(old);
      guards.add(new Guard.Is(usedIn(slot), old));
      if (slot != current) {
        changes.add(new Change.Remove(usedIn(slot)));
        changes.add(new Change.Remove(heldIn(slot)));
      }
    }
    if (passed > 0) {
      changes.add(new Change.SetNumber(usedIn(current), move.used()));
      changes.add(new Change.SetNumber(heldIn(current), move.held()));
    } else {
      addTo(current, move, changes);
    }
    changes.add(Change.set(HEAD, current));
    changes.add(new Change.Add(USED, move.used().subtract(dropped)));
    if (most != null) {
      guards.add(new Guard.AtMost(USED, most.add(dropped)));
    }
    return new Plan(new Update(guards, changes, now, endOf(current), true), current * width());
  }

  private static void addTo(long slot, Move move, List<Change> changes) {
    changes.add(new Change.Add(usedIn(slot), move.used()));
    if (move.held().signum() != 0) {
      changes.add(new Change.Add(heldIn(slot), move.held()));
    }
  }

  /** A correction belongs to the slot that was charged, and lapses with it. */
  @Override
  public @Nullable Update correct(Entry entry, Move move, Item item, long now, boolean contended) {
    long slot = Math.floorDiv(entry.stamp(), width());
    List<Guard> guards =
        List.of(
            new Guard.Exists(),
            Guard.atMost(HEAD, slot + SLOTS - 1),
            new Guard.AtLeast(usedIn(slot), move.used().negate()));
    if (!Update.allows(guards, item)) {
      return null;
    }
    List<Change> changes = new ArrayList<>(List.of(new Change.Add(USED, move.used())));
    addTo(slot, move, changes);
    return new Update(guards, changes, now, Update.AS_BEFORE, move.used().signum() > 0);
  }
}
