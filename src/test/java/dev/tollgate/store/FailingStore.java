package dev.tollgate.store;

import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Memory in which the chosen partitions cannot be reached. */
public final class FailingStore implements Store {
  private final MemoryStore behind = new MemoryStore(10_000);
  private volatile Predicate<String> down = partition -> false;

  public void fail(Predicate<String> partitions) {
    down = partitions;
  }

  public void recover() {
    fail(partition -> false);
  }

  private Store reach(String partition) {
    if (down.test(partition)) {
      throw new CheckFailure("The store is gone.");
    }
    return behind;
  }

  @Override
  public Item read(Key key, Deadline deadline) {
    return reach(key.partition()).read(key, deadline);
  }

  @Override
  public Written write(Key key, Update update, Item seen, Deadline deadline) {
    return reach(key.partition()).write(key, update, seen, deadline);
  }

  @Override
  public void delete(Key key, List<Guard> guards, Deadline deadline) {
    reach(key.partition()).delete(key, guards, deadline);
  }

  @Override
  public List<Row> query(String partition, String sortBelow, int limit, Deadline deadline) {
    return reach(partition).query(partition, sortBelow, limit, deadline);
  }

  @Override
  public <T> List<T> together(List<Supplier<T>> calls) {
    return behind.together(calls);
  }

  @Override
  public boolean isLocal() {
    return false;
  }
}
