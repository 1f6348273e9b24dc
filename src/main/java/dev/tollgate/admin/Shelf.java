package dev.tollgate.admin;

import dev.tollgate.event.Rejection;
import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One partition of items that never expire. A store that cannot answer is a 503. */
record Shelf(Store store, Clock clock, String partition) {
  /** Sorts after every name, which is hexadecimal or base64. */
  private static final String END = "~";

  private static final String CLAIMED = "claimed";
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  Item read(String name, Deadline deadline) {
    return call(deadline, by -> store.read(new Key(partition, name), by));
  }

  List<Item> all(Deadline deadline) {
    return call(deadline, by -> store.query(partition, END, Integer.MAX_VALUE, by)).stream()
        .map(Store.Row::item)
        .toList();
  }

  void put(String name, Map<String, String> texts, Deadline deadline) {
    List<Change> changes = new ArrayList<>();
    texts.forEach((attribute, text) -> changes.add(new Change.SetText(attribute, text)));
    Update update = new Update(List.of(), changes, clock.millis(), Update.NEVER, true);
    call(deadline, by -> store.write(new Key(partition, name), update, Item.ABSENT, by));
  }

  /** Of all the calls with this name, on any instance, true for the first. */
  boolean claim(String name, Deadline deadline) {
    Update update =
        new Update(
            List.of(Guard.is(CLAIMED, 0)),
            List.of(Change.set(CLAIMED, 1)),
            clock.millis(),
            Update.NEVER,
            false);
    return call(deadline, by -> store.write(new Key(partition, name), update, Item.ABSENT, by))
        .applied();
  }

  /** Whether the item was there. */
  boolean remove(String name, Deadline deadline) {
    return read(name, deadline).exists()
        && call(
            deadline,
            by -> {
              store.delete(new Key(partition, name), List.of(), by);
              return true;
            });
  }

  private <T> T call(Deadline deadline, Function<Deadline, T> call) {
    try {
      return call.apply(deadline.orWithin(clock, PATIENCE));
    } catch (CheckFailure failure) {
      throw new Rejection(
          503,
          "store_unavailable",
          "The stored " + partition + " cannot be reached. " + failure.getMessage());
    }
  }
}
