package dev.tollgate.ledger;

import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Stores holds, and ends each one once: by a settlement, or by reclaiming it after its time. Both
 * first claim the hold's item and only then touch the counters, so a crash in between can lose a
 * refund but never repeat one. Beside each counter lies an index of its holds, ordered by their
 * end.
 */
record Holds(Store store, Tallies tallies, Attempts attempts) {
  private static final String BODY = "body";

  /** How many settlements have begun; one after the first cannot know what the first did. */
  private static final String CLAIMS = "claims";

  private static final String LEASE = "lease";
  private static final String LAPSED = "lapsed";
  private static final String DONE = "done";
  private static final long LEASE_MILLIS = 3_000;
  private static final int PAGE = 25;
  private static final int MAX_REMOTE_PAGES = 4;
  private static final long MILLIS_FOR_A_PAGE = 900;

  /** Makes every time positive and of one width, so that the index sorts as text. */
  private static final long TIME_OFFSET = 2_000_000_000_000_000L;

  private static Key key(String id) {
    return Key.of("hold#" + id);
  }

  private static String index(Key counter) {
    return "holds#" + counter.partition();
  }

  private static Key indexKey(Hold.Line line, Hold hold, String id) {
    return new Key(index(line.key()), (TIME_OFFSET + hold.endsAt()) + "#" + id);
  }

  /** The writes that store a hold; the first is the hold itself. They can go in one round. */
  List<Supplier<Result>> writes(String id, Hold hold, long countersExpire, Visit visit) {
    long expires = Math.max(hold.endsAt(), countersExpire);
    Function<List<Change>, Update> put =
        set -> new Update(List.of(), set, visit.now(), expires, true);
    List<Supplier<Result>> writes = new ArrayList<>();
    writes.add(
        () -> write(key(id), put.apply(List.of(new Change.SetText(BODY, hold.toJson()))), visit));
    for (Hold.Line line : hold.lines()) {
      writes.add(() -> write(indexKey(line, hold, id), put.apply(List.of()), visit));
    }
    return writes;
  }

  private Result write(Key key, Update update, Visit visit) {
    return new Result(store.write(key, update, Item.ABSENT, visit.deadline()).item());
  }

  /**
   * Makes sure that a hold whose write may yet land is never ended, so its charge can be undone.
   */
  void cancel(String id, Visit visit) {
    List<Change> ended = List.of(Change.set(DONE, 1), Change.set(CLAIMS, 1));
    Update update = new Update(List.of(), ended, visit.now(), visit.now(), true);
    store.write(key(id), update, Item.ABSENT, visit.lastCall());
  }

  /** {@code actual} gives what each line finally comes to. It must not fail. */
  Settlement settle(String id, BiFunction<Hold, Hold.Line, BigInteger> actual, Visit visit) {
    Update claim =
        new Update(
            List.of(new Guard.Exists(), Guard.is(DONE, 0), Guard.atMost(LEASE, visit.now())),
            List.of(Change.add(CLAIMS, 1), Change.set(LEASE, visit.now() + LEASE_MILLIS)),
            visit.now(),
            Update.AS_BEFORE,
            true);
    Store.Written claimed =
        visit
            .await(
                () -> {
                  Store.Written tried = store.write(key(id), claim, Item.ABSENT, visit.deadline());
                  boolean leased = tried.item().exists() && tried.item().whole(DONE) == 0;
                  return !tried.applied() && leased ? null : tried;
                })
            .orElse(null);
    if (claimed == null || claimed.item().text(BODY).isEmpty()) {
      return new Settlement(
          claimed == null ? Settlement.Status.IN_PROGRESS : Settlement.Status.UNKNOWN, List.of());
    }
    Hold hold = Hold.fromJson(claimed.item().text(BODY));
    if (!claimed.applied()) {
      List<Result> results = tallies.each(hold.lines(), line -> new Result(read(line, visit)));
      return new Settlement(Settlement.Status.DUPLICATE, standings(hold, results, visit));
    }
    List<Meter.Move> moves =
        hold.lines().stream()
            .map(line -> move(hold, line, actual.apply(hold, line), claimed.item()))
            .toList();
    boolean refunds = moves.stream().anyMatch(move -> move.used().signum() < 0);
    if (refunds) {
      forgetAttempt(id, hold, visit);
    }
    List<Result> results = correct(hold, line -> moves.get(hold.lines().indexOf(line)), visit);
    boolean increaseMissing = false;
    for (int i = 0; i < moves.size(); i++) {
      increaseMissing |= results.get(i).failure() != null && moves.get(i).used().signum() > 0;
    }
    if (!increaseMissing) {
      close(id, hold, claimed.item(), refunds, visit);
    }
    return new Settlement(Settlement.Status.SETTLED, standings(hold, results, visit));
  }

  private static Meter.Move move(Hold hold, Hold.Line line, BigInteger actual, Item claimed) {
    boolean lapsed = claimed.whole(LAPSED) == 1;
    BigInteger difference = lapsed && hold.releases(line) ? actual : actual.subtract(line.amount());
    if (claimed.whole(CLAIMS) > 1) {
      return new Meter.Move(difference.max(BigInteger.ZERO), BigInteger.ZERO);
    }
    return new Meter.Move(difference, lapsed ? BigInteger.ZERO : line.amount().negate());
  }

  private Item read(Hold.Line line, Visit visit) {
    return tallies.snapshots().read(line.key(), visit.deadline());
  }

  private List<Result> correct(Hold hold, Function<Hold.Line, Meter.Move> moves, Visit visit) {
    return tallies.each(
        hold.lines(),
        line ->
            tallies.correct(
                line.counter(),
                line.entry(),
                moves.apply(line),
                read(line, visit),
                visit.now(),
                visit.deadline()));
  }

  /** If any of this fails the settlement still stands, and a retry repeats only its increases. */
  private void close(String id, Hold hold, Item claimed, boolean forgotten, Visit visit) {
    long expires = Math.max(hold.endsAt(), visit.now());
    Update done = new Update(List.of(), List.of(Change.set(DONE, 1)), visit.now(), expires, true);
    List<Runnable> calls = unindex(id, hold, visit);
    calls.add(() -> store.write(key(id), done, claimed, visit.lastCall()));
    if (!forgotten && hold.attempt() != null) {
      calls.add(() -> forgetAttempt(id, hold, visit));
    }
    tallies.tidy(calls);
  }

  /** Comes before any refund, or a crash in between would let retries pass as already paid for. */
  private void forgetAttempt(String id, Hold hold, Visit visit) {
    String attempt = hold.attempt();
    if (attempt != null) {
      attempts.forgetFor(attempt, id, visit);
    }
  }

  private List<Runnable> unindex(String id, Hold hold, Visit visit) {
    List<Runnable> calls = new ArrayList<>();
    for (Hold.Line line : hold.lines()) {
      calls.add(() -> store.delete(indexKey(line, hold, id), List.of(), visit.lastCall()));
    }
    return calls;
  }

  private static List<Standing> standings(Hold hold, List<Result> results, Visit visit) {
    List<Standing> standings = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      Hold.Line line = hold.lines().get(i);
      Meter meter = line.counter().quota().meter;
      // A window that has ended is shown as it ended.
      long time = line.key().equals(line.counter().key(visit.now())) ? visit.now() : line.stamp();
      String failure = results.get(i).failure();
      standings.add(
          failure != null
              ? new Standing.Unknown(line.control(), failure)
              : Standing.Counted.at(
                  line.control(), line.counter(), meter.read(results.get(i).item(), time)));
    }
    return standings;
  }

  /**
   * Ends the overdue holds of the {@code due} counters, and brings what was {@code seen} of all of
   * them up to date. A hold spans counters, and one counter's reclaim may end it for another, so
   * none is read again until every reclaim has finished.
   */
  List<Result> afterReclaiming(List<Key> counters, List<Result> seen, List<Key> due, Visit visit) {
    if (due.isEmpty()) {
      return seen;
    }
    AtomicBoolean any = new AtomicBoolean();
    List<Result> reclaims =
        tallies.each(due, key -> Result.after(() -> any.compareAndSet(false, reclaim(key, visit))));
    return tallies.each(
        IntStream.range(0, counters.size()).boxed().toList(),
        i -> {
          int turn = due.indexOf(counters.get(i));
          if (turn >= 0 && reclaims.get(turn).failure() != null) {
            return reclaims.get(turn);
          }
          return any.get() && seen.get(i).item().exists()
              ? new Result(tallies.snapshots().read(counters.get(i), visit.deadline()))
              : seen.get(i);
        });
  }

  /** Ends a bounded number of a counter's overdue holds, and says whether there were any. */
  boolean reclaim(Key counter, Visit visit) {
    String overdue = Long.toString(TIME_OFFSET + visit.now() + 1);
    for (int page = 0; ; page++) {
      List<Store.Row> rows = store.query(index(counter), overdue, PAGE, visit.deadline());
      tallies.tidy(rows.stream().<Runnable>map(row -> () -> lapse(row.key(), visit)).toList());
      boolean more = store.isLocal() || page + 1 < MAX_REMOTE_PAGES;
      if (rows.size() < PAGE || !more || visit.deadline().millisLeft() < MILLIS_FOR_A_PAGE) {
        return page > 0 || !rows.isEmpty();
      }
    }
  }

  private void lapse(Key indexed, Visit visit) {
    String id = indexed.sort().substring(indexed.sort().indexOf('#') + 1);
    Update claim =
        new Update(
            List.of(new Guard.Exists(), Guard.is(CLAIMS, 0), Guard.is(LAPSED, 0)),
            List.of(Change.set(LAPSED, 1)),
            visit.now(),
            visit.now(),
            true);
    Store.Written claimed = store.write(key(id), claim, Item.ABSENT, visit.deadline());
    if (!claimed.applied()) {
      store.delete(indexed, List.of(), visit.deadline());
      return;
    }
    Hold hold = Hold.fromJson(claimed.item().text(BODY));
    if (hold.releases()) {
      forgetAttempt(id, hold, visit);
    }
    correct(
        hold,
        line ->
            new Meter.Move(hold.releases(line) ? line.amount() : BigInteger.ZERO, line.amount())
                .negate(),
        visit);
    tallies.tidy(unindex(id, hold, visit));
  }
}
