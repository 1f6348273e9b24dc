package dev.tollgate.ledger;

import dev.tollgate.store.Item;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What became of one call to the store.
 *
 * @param entry the charge, if one was made
 * @param expires when that charge stops counting, at the latest
 * @param failure why nothing is known, if so
 */
record Result(Item item, Meter.@Nullable Entry entry, long expires, @Nullable String failure) {
  Result(Item item) {
    this(item, null, 0, null);
  }

  static Result failed(String failure) {
    return new Result(Item.ABSENT, null, 0, failure);
  }

  static Result of(Supplier<Result> call) {
    try {
      return call.get();
    } catch (CheckFailure failure) {
      return failed(String.valueOf(failure.getMessage()));
    }
  }

  static Result after(Runnable call) {
    return of(
        () -> {
          call.run();
          return new Result(Item.ABSENT);
        });
  }

  /** How a demand stands that is in the item. */
  Standing charged(Demand demand, long now) {
    return failure != null
        ? new Standing.Unknown(demand.control(), failure)
        : Admission.charged(demand, demand.counter().quota().meter.read(item, now));
  }

  /** How a demand stands that is not in the item. */
  Standing uncharged(Demand demand, long now) {
    if (failure != null) {
      return new Standing.Unknown(demand.control(), failure);
    }
    Meter meter = demand.counter().quota().meter;
    Reading reading = meter.read(item, now);
    if (demand.fits(reading)) {
      return Standing.Counted.at(demand.control(), demand.counter(), reading);
    }
    long wait = demand.canNeverFit() ? Update.NEVER : meter.millisUntil(demand.most(), item, now);
    return new Standing.Counted(demand.control(), demand.counter(), reading, true, wait);
  }
}
