package dev.tollgate.ledger;

import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out a meter's plans on the store, planning again from each newer state that it meets. */
record Tallies(Store store, Snapshots snapshots) {
  private static final int MAX_PLANS = 24;

  /** One round of calls; a failure of one is its result, and stops no other. */
  <T> List<Result> each(List<T> targets, Function<T, Result> call) {
    List<Supplier<Result>> calls = new ArrayList<>(targets.size());
    for (T target : targets) {
      calls.add(() -> Result.of(() -> call.apply(target)));
    }
    return store.together(calls);
  }

  /** One round of calls whose failure loses nothing that counts. */
  void tidy(List<Runnable> calls) {
    if (!calls.isEmpty()) {
      each(calls, Result::after);
    }
  }

  /** Charges unless more than {@code most} is in use; a refusal's item shows that it is. */
  Result charge(Counter counter, Key key, Meter.Move move, @Nullable BigInteger most, Visit visit) {
    Meter meter = counter.quota().meter;
    Item item = snapshots.last(key);
    for (int plans = 0; plans < MAX_PLANS; plans++) {
      if (most != null && meter.read(item, visit.now()).load().compareTo(most) > 0) {
        return new Result(item);
      }
      Meter.Plan plan = meter.charge(move, most, item, visit.now());
      Store.Written written = store.write(key, plan.update(), item, visit.deadline());
      item = snapshots.note(key, written.item());
      if (written.applied()) {
        return new Result(
            item, new Meter.Entry(plan.stamp(), move.used()), plan.update().expires(), null);
      }
    }
    throw contended();
  }

  /** Puts an earlier charge right, starting from a state of its item that includes it. */
  Result correct(
      Counter counter, Meter.Entry entry, Meter.Move move, Item seen, long now, Deadline deadline) {
    Key key = counter.key(entry.stamp());
    Item item = seen;
    for (int plans = 0; plans < MAX_PLANS; plans++) {
      Update update = counter.quota().meter.correct(entry, move, item, now, plans > 0);
      if (update == null || (move.used().signum() == 0 && move.held().signum() == 0)) {
        return new Result(item);
      }
      Store.Written written = store.write(key, update, item, deadline);
      item = snapshots.note(key, written.item());
      if (written.applied()) {
        return new Result(item);
      }
    }
    throw contended();
  }

  private static CheckFailure contended() {
    return new CheckFailure("Too many events are changing one counter at once.");
  }
}
