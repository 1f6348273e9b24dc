package dev.tollgate.store;

import java.util.List;

/**
 * One atomic change to an item. Attribute names are lower-case letters and digits; those that begin
 * with an underscore are left to the store.
 *
 * @param now the time of the event behind it, in epoch milliseconds
 * @param expires from when the item no longer decides anything, or {@link #NEVER}. It is kept for
 *     {@link #KEPT_MILLIS} more if there is room, for late settlements
 * @param repeatable whether to write again when it cannot be told if the first try landed. True
 *     only where a repeat is harmless or errs toward counting; otherwise the write fails
 */
public record Update(
    List<Guard> guards, List<Change> changes, long now, long expires, boolean repeatable) {
  public static final long NEVER = Long.MAX_VALUE;

  /** Leaves the item's expiry as it is; for an item that is known to exist. */
  public static final long AS_BEFORE = Long.MIN_VALUE;

  public static final long KEPT_MILLIS = 24 * 60 * 60 * 1000L;

  /** Whether every guard holds. */
  public static boolean allows(List<Guard> guards, Item item) {
    for (Guard guard : guards) {
      if (!guard.holds(item)) {
        return false;
      }
    }
    return true;
  }
}
