package dev.tollgate.store;

import dev.tollgate.work.Deadline;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where state lives. Every call is atomic on its one item and strongly consistent. A call that
 * cannot finish by its deadline throws a {@link dev.tollgate.work.CheckFailure} that says why.
 */
public interface Store {
  /** The item, or {@link Item#ABSENT}. An item past its expiry may still be there. */
  Item read(Key key, Deadline deadline);

  /**
   * Applies the update if all of its guards hold, making the item if there is none.
   *
   * @param seen the latest state of the item that the caller knows, or {@link Item#ABSENT}. It is
   *     no guard; it only helps to tell whether a write whose reply was lost has landed
   */
  Written write(Key key, Update update, Item seen, Deadline deadline);

  /** Removes the item if it is there and the guards hold. */
  void delete(Key key, List<Guard> guards, Deadline deadline);

  /** The first items of a partition whose sort keys are below a bound, in that order. */
  List<Row> query(String partition, String sortBelow, int limit, Deadline deadline);

  /** Runs calls to this store as one round, and waits for all. Each catches its own failures. */
  <T> List<T> together(List<Supplier<T>> calls);

  /** Whether the items are in this process, so that a call costs next to nothing. */
  boolean isLocal();

  /** The outcome of a write, and the item as it then stood or a moment later. */
  record Written(boolean applied, Item item) {}

  /** An item that a query found. */
  record Row(Key key, Item item) {}
}
