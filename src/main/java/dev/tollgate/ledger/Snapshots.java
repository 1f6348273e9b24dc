package dev.tollgate.ledger;

import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.work.Deadline;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The last state seen of each counter. It lets an update be planned without a read, and a flood on
 * a full counter be refused without a write. Nothing is ever admitted on its word alone.
 */
final class Snapshots {
  private static final int CAPACITY = 4_096;
  private static final long FRESH_MILLIS = 1_000;
  private static final long LONG_AGO = Long.MIN_VALUE / 2;

  private record Seen(Item item, long at, long reclaimedAt) {}

  private static final Seen UNSEEN = new Seen(Item.ABSENT, LONG_AGO, LONG_AGO);

  private final Store store;
  private final Clock clock;
  private final Map<Key, Seen> latest = new LinkedHashMap<>(16, 0.75f, true);

  Snapshots(Store store, Clock clock) {
    this.store = store;
    this.clock = clock;
  }

  /** However old; makes no remote call. */
  Item last(Key key) {
    return store.isLocal() ? store.read(key, Deadline.NONE) : seen(key).item();
  }

  /** At most a second old. */
  Item recent(Key key, Deadline deadline) {
    Seen seen = seen(key);
    return isFresh(seen.at()) ? seen.item() : read(key, deadline);
  }

  Item read(Key key, Deadline deadline) {
    return note(key, store.read(key, deadline));
  }

  /** Replies can arrive out of order, so an older state does not replace a fresh newer one. */
  Item note(Key key, Item item) {
    if (!store.isLocal()) {
      synchronized (this) {
        Seen seen = seen(key);
        if (item.writes() >= seen.item().writes() || !isFresh(seen.at())) {
          keep(key, new Seen(item, clock.millis(), seen.reclaimedAt()));
        }
      }
    }
    return item;
  }

  /** True at most once a second for a remote counter. */
  synchronized boolean takeTurnToReclaim(Key key) {
    Seen seen = seen(key);
    boolean due = !isFresh(seen.reclaimedAt());
    if (due && !store.isLocal()) {
      keep(key, new Seen(seen.item(), seen.at(), clock.millis()));
    }
    return due;
  }

  private synchronized Seen seen(Key key) {
    return latest.getOrDefault(key, UNSEEN);
  }

  private void keep(Key key, Seen seen) {
    latest.put(key, seen);
    if (latest.size() > CAPACITY) {
      latest.remove(latest.keySet().iterator().next());
    }
  }

  private boolean isFresh(long at) {
    long age = clock.millis() - at;
    return age >= 0 && age < FRESH_MILLIS;
  }
}
