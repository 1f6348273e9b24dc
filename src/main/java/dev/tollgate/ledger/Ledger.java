package dev.tollgate.ledger;

import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The counters of one instance, on a store that it may share with others. Safe to share between
 * threads. A failure of the store is a {@link Standing.Unknown}, or if it concerns no one counter,
 * a {@link dev.tollgate.work.CheckFailure}.
 */
public final class Ledger {
  private static final int RANDOM_BYTES = 18;

  final Tallies tallies;
  final Attempts attempts;
  final Holds holds;
  private volatile @Nullable SecureRandom random;

  public Ledger(Store store, Clock clock) {
    this.tallies = new Tallies(store, new Snapshots(store, clock));
    this.attempts = new Attempts(store, this::random);
    this.holds = new Holds(store, tallies, attempts);
  }

  public boolean isRemote() {
    return !tallies.store().isLocal();
  }

  /**
   * Charges every demand, or none if an enforced one does not fit or, once all do, {@code lastWord}
   * says no.
   */
  public Admission admit(List<Demand> demands, Terms terms, Visit visit, BooleanSupplier lastWord) {
    return new Admitter(this, demands, terms, visit, lastWord).admit();
  }

  public Breakers breakers() {
    return new Breakers(tallies);
  }

  public TopUps topUps() {
    return new TopUps(tallies);
  }

  public Trails trails() {
    return new Trails(tallies.store());
  }

  /** Replaces a reservation's hold by what {@code actual} says of each line, once. */
  public Settlement settle(
      String reservation,
      @Nullable String keyId,
      BiFunction<Hold, Hold.Line, BigInteger> actual,
      Visit visit) {
    return holds.settle(Reservation.holdId(reservation, keyId), actual, visit);
  }

  /** How these demands' counters stand, once their overdue holds have ended. Charges nothing. */
  public List<Standing> read(List<Demand> demands, Visit visit) {
    List<Key> keys = demands.stream().map(demand -> demand.counter().key(visit.now())).toList();
    List<Result> seen =
        tallies.each(keys, key -> new Result(tallies.snapshots().read(key, visit.deadline())));
    List<Key> holding = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      Meter meter = demands.get(i).counter().quota().meter;
      if (meter.read(seen.get(i).item(), visit.now()).held().signum() > 0) {
        holding.add(keys.get(i));
      }
    }
    List<Result> results = holds.afterReclaiming(keys, seen, holding, visit);
    List<Standing> standings = new ArrayList<>();
    for (int i = 0; i < demands.size(); i++) {
      standings.add(results.get(i).uncharged(demands.get(i), visit.now()));
    }
    return standings;
  }

  /** Seeding takes time, which a policy without holds or retries should not pay at start. */
  String random() {
    SecureRandom source = random;
    if (source == null) {
      source = new SecureRandom();
      random = source;
    }
    byte[] bytes = new byte[RANDOM_BYTES];
    source.nextBytes(bytes);
    return Base64.getUrlEncoder().encodeToString(bytes);
  }
}
