package dev.tollgate.ledger;

import dev.tollgate.store.Change;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import java.util.List;

/** Counts refusals, and suspends whoever has had too many. */
public final class Breakers {
  /** The two counters of one breaker for one scope. */
  public record Pair(Counter strikes, Counter latch) {}

  private final Tallies tallies;

  Breakers(Tallies tallies) {
    this.tallies = tallies;
  }

  /** Counts one refusal, unless a suspension is on. Returns how long that one still lasts, or 0. */
  public long strike(Pair pair, long suspendMillis, Visit visit) {
    Item latch = tallies.snapshots().recent(pair.latch().key(visit.now()), visit.deadline());
    if (latch.whole(Latch.UNTIL) > visit.now()) {
      return latch.whole(Latch.UNTIL) - visit.now();
    }
    Counter strikes = pair.strikes();
    Meter.Move one = new Meter.Move(BigInteger.ONE, BigInteger.ZERO);
    Item after = tallies.charge(strikes, strikes.key(visit.now()), one, null, visit).item();
    if (strikes.quota().meter.read(after, visit.now()).used().compareTo(strikes.quota().size())
        >= 0) {
      suspend(pair, suspendMillis, visit);
    }
    return 0;
  }

  /** Suspends for so long from now; zero lifts a suspension. Either way the count starts afresh. */
  public void suspend(Pair pair, long millis, Visit visit) {
    Key key = pair.latch().key(visit.now());
    long until = millis == 0 ? 0 : visit.now() + millis;
    Update set =
        new Update(
            List.of(),
            List.of(Change.set(Latch.UNTIL, until)),
            visit.now(),
            visit.now() + millis,
            true);
    Item seen = tallies.snapshots().last(key);
    tallies.snapshots().note(key, tallies.store().write(key, set, seen, visit.deadline()).item());
    tallies.store().delete(pair.strikes().key(visit.now()), List.of(), visit.deadline());
  }
}
