package dev.tollgate.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.MemoryStore;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import dev.tollgate.work.Deadline;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One overdue hold on two counters, which both set out to reclaim at the same time. */
class SharedHoldsTest {
  private static final String SPEND_ALL = "{'estimate':{'cost':'1 USD'}}";

  /** Runs a round's calls at once, and lets every other call overtake a refund. */
  private record SlowRefunds(Store behind) implements Store {
    @Override
    public Item read(Key key, Deadline deadline) {
      return behind.read(key, deadline);
    }

    @Override
    public Written write(Key key, Update update, Item seen, Deadline deadline) {
      if (update.changes().stream()
          .anyMatch(c -> c instanceof Change.Add add && add.amount().signum() < 0)) {
        LockSupport.parkNanos(100_000_000);
      }
      return behind.write(key, update, seen, deadline);
    }

    @Override
    public void delete(Key key, List<Guard> guards, Deadline deadline) {
      behind.delete(key, guards, deadline);
    }

    @Override
    public List<Row> query(String partition, String sortBelow, int limit, Deadline deadline) {
      return behind.query(partition, sortBelow, limit, deadline);
    }

    @Override
    public <T> List<T> together(List<Supplier<T>> calls) {
      List<CompletableFuture<T>> running =
          calls.stream()
              .map(call -> CompletableFuture.supplyAsync(call, work -> new Thread(work).start()))
              .toList();
      return running.stream().map(CompletableFuture::join).toList();
    }

    @Override
    public boolean isLocal() {
      return false;
    }
  }

  private final Rig rig =
      Rig.of(
          """
          hold: 40s
          unsettled: release
          controls:
            - {name: day, check: budget, limit: 1 USD/day}
            - {name: month, check: budget, limit: 1 USD/month}
          """,
          new SlowRefunds(new MemoryStore(100)));

  @BeforeEach
  void leaveAHoldToLapse() {
    assertEquals(200, rig.judge(SPEND_ALL).path("status").asInt());
    rig.afterSeconds(41);
  }

  @Test
  void usageShowsItGoneFromBoth() {
    JsonNode usage = rig.usage(Map.of());
    assertEquals("0", Rig.amount(usage, "day", "used"));
    assertEquals("0", Rig.amount(usage, "month", "used"));
  }

  @Test
  void itRefusesNoEvent() {
    assertEquals(200, rig.judge(SPEND_ALL).path("status").asInt());
  }
}
