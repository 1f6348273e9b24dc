package dev.tollgate.ledger;

import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import java.util.BitSet;
import java.util.List;

/**
 * Follows sequences of steps. For each step a trail keeps the deadline of the latest chain that has
 * come that far, which is all that matters, so its item has a fixed size.
 */
public final class Trails {
  /** The event that last moved the trail, so that its retry is not taken for the next step. */
  private static final String MOVER = "mover";

  /** A trail as it stood. */
  public record Trail(String id, Item item) {
    /** Whether a chain that is still in time has made every step before this one. */
    public boolean leadsTo(int step, long now) {
      return step == 0 || item.whole(end(step - 1)) >= now;
    }

    public boolean wasMovedBy(String attempt) {
      return !attempt.isEmpty() && item.text(MOVER).equals(attempt);
    }
  }

  private final Store store;

  Trails(Store store) {
    this.store = store;
  }

  private static String end(int step) {
    return "end" + step;
  }

  public Trail read(String id, Visit visit) {
    return new Trail(id, store.read(Key.of("trail#" + id), visit.deadline()));
  }

  /** Makes each of these steps that the trail leads to. A later deadline is never overwritten. */
  public void advance(Trail trail, BitSet steps, long withinMillis, String attempt, Visit visit) {
    long latest = visit.now() + withinMillis;
    for (int step = steps.nextSetBit(0); step >= 0; step = steps.nextSetBit(step + 1)) {
      if (trail.leadsTo(step, visit.now())) {
        long end = step == 0 ? latest : trail.item().whole(end(step - 1));
        Update update =
            new Update(
                List.of(Guard.atMost(end(step), end)),
                List.of(Change.set(end(step), end), new Change.SetText(MOVER, attempt)),
                visit.now(),
                latest + 1,
                true);
        store.write(Key.of("trail#" + trail.id()), update, trail.item(), visit.deadline());
      }
    }
  }
}
