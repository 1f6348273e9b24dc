package dev.tollgate.ledger;

import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Remembers admitted events by a digest of their id and content, so that a retry is free. */
record Attempts(Store store, Supplier<String> random) {
  private static final String OWNER = "owner";

  /** The end of the lease while the attempt is under way, then the end of its replays. */
  private static final String UNTIL = "until";

  private static final String OUTCOME = "outcome";
  private static final String REPLAYS = "replays";
  private static final String HOLD = "hold";
  private static final long LEASE_MILLIS = 3_000;
  private static final long REMEMBERED_MILLIS = 15 * 60_000;
  private static final int MAX_REPLAYS = 20;

  /** What an attempt may do. */
  sealed interface Claim {}

  /** The event is new, and {@code owner} must finish or abandon it. */
  record Fresh(String attempt, String owner, Item item) implements Claim {}

  /** The event was admitted before, with this outcome. */
  record Replay(String outcome) implements Claim {}

  /** Another attempt at it has not finished. */
  record Busy() implements Claim {}

  private static Key key(String attempt) {
    return Key.of("try#" + attempt);
  }

  /** Only reads, so that a refused flood of ids pays for no write. */
  boolean isKnown(String attempt, Visit visit) {
    return store.read(key(attempt), visit.deadline()).whole(UNTIL) > visit.now();
  }

  Claim claim(String attempt, Visit visit) {
    return visit.await(() -> tryToClaim(attempt, visit)).orElseGet(Busy::new);
  }

  private @Nullable Claim tryToClaim(String attempt, Visit visit) {
    String owner = random.get();
    Store.Written taken =
        take(attempt, owner, Guard.atMost(UNTIL, Math.max(0, visit.now())), visit);
    Item earlier = taken.item();
    if (!taken.applied() && !earlier.text(OUTCOME).isEmpty()) {
      Guard same = new Guard.Says(OWNER, earlier.text(OWNER));
      if (earlier.whole(REPLAYS) < MAX_REPLAYS) {
        Update count =
            new Update(
                List.of(same, Guard.atMost(REPLAYS, MAX_REPLAYS - 1)),
                List.of(Change.add(REPLAYS, 1)),
                visit.now(),
                Update.AS_BEFORE,
                true);
        boolean counted = store.write(key(attempt), count, earlier, visit.deadline()).applied();
        return counted ? new Replay(earlier.text(OUTCOME)) : null;
      }
      taken = take(attempt, owner, same, visit);
    }
    return taken.applied() ? new Fresh(attempt, owner, taken.item()) : null;
  }

  private Store.Written take(String attempt, String owner, Guard guard, Visit visit) {
    long until = visit.now() + LEASE_MILLIS;
    List<Change> changes =
        List.of(
            new Change.SetText(OWNER, owner),
            Change.set(UNTIL, until),
            new Change.Remove(OUTCOME),
            new Change.Remove(REPLAYS),
            new Change.Remove(HOLD));
    Update update = new Update(List.of(guard), changes, visit.now(), until, true);
    return store.write(key(attempt), update, Item.ABSENT, visit.deadline());
  }

  /** A retry is not replayed past the time when its hold is given back, or it would be free. */
  void finish(Fresh claim, String outcome, String holdId, long givenBackIn, Visit visit) {
    long until = visit.now() + Math.min(REMEMBERED_MILLIS, givenBackIn);
    List<Change> changes =
        List.of(
            Change.set(UNTIL, until),
            new Change.SetText(OUTCOME, outcome),
            new Change.SetText(HOLD, holdId));
    Update update = new Update(owned(claim), changes, visit.now(), until, true);
    store.write(key(claim.attempt()), update, claim.item(), visit.lastCall());
  }

  /** A refused event was charged nothing, so its retry is judged afresh. */
  void abandon(Fresh claim, Visit visit) {
    store.delete(key(claim.attempt()), owned(claim), visit.lastCall());
  }

  /**
   * Takes back an outcome that may have been stored, unless a retry has already gone ahead on it.
   * Only if this succeeds may the event's charges be undone.
   */
  boolean revoke(Fresh claim, Visit visit) {
    List<Guard> unused = List.of(new Guard.Says(OWNER, claim.owner()), Guard.is(REPLAYS, 0));
    List<Change> changes =
        List.of(new Change.Remove(OWNER), new Change.Remove(OUTCOME), Change.set(UNTIL, 0));
    Update update = new Update(unused, changes, visit.now(), visit.now(), true);
    return store.write(key(claim.attempt()), update, claim.item(), visit.lastCall()).applied();
  }

  /** Once its hold has ended, the same event is a new call. */
  void forgetFor(String attempt, String holdId, Visit visit) {
    store.delete(key(attempt), List.of(new Guard.Says(HOLD, holdId)), visit.lastCall());
  }

  private static List<Guard> owned(Fresh claim) {
    return List.of(new Guard.Says(OWNER, claim.owner()));
  }
}
