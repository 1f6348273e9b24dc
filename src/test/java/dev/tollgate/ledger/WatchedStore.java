package dev.tollgate.ledger;

import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.MemoryStore;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * Memory that passes for a remote store, tallies its calls, and fails the chosen ones. One thread
 * only.
 */
final class WatchedStore implements Store {
  /** {@code rounds} is the longest chain of calls that each wait for the one before. */
  record Cost(int reads, int writes, int rounds) {}

  final MemoryStore behind = new MemoryStore(10_000);
  private IntPredicate fails = call -> false;
  private int reads;
  private int writes;
  private int rounds;

  /** Calls are numbered from zero, starting now. */
  void failCalls(IntPredicate which) {
    fails = which;
    reads = 0;
    writes = 0;
    rounds = 0;
  }

  Cost costOf(Runnable work) {
    failCalls(call -> false);
    work.run();
    return new Cost(reads, writes, rounds);
  }

  private void call(boolean write) {
    int number = reads + writes;
    writes += write ? 1 : 0;
    reads += write ? 0 : 1;
    rounds++;
    if (fails.test(number)) {
      throw new CheckFailure("The store is gone.");
    }
  }

  @Override
  public Item read(Key key, Deadline deadline) {
    call(false);
    return behind.read(key, deadline);
  }

  @Override
  public Written write(Key key, Update update, Item seen, Deadline deadline) {
    call(true);
    return behind.write(key, update, seen, deadline);
  }

  @Override
  public void delete(Key key, List<Guard> guards, Deadline deadline) {
    call(true);
    behind.delete(key, guards, deadline);
  }

  @Override
  public List<Row> query(String partition, String sortBelow, int limit, Deadline deadline) {
    call(false);
    return behind.query(partition, sortBelow, limit, deadline);
  }

  @Override
  public <T> List<T> together(List<Supplier<T>> calls) {
    int start = rounds;
    int longest = start;
    List<T> results = new ArrayList<>();
    for (Supplier<T> call : calls) {
      rounds = start;
      results.add(call.get());
      longest = Math.max(longest, rounds);
    }
    rounds = longest;
    return results;
  }

  @Override
  public boolean isLocal() {
    return false;
  }
}
