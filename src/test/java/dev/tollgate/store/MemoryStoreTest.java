package dev.tollgate.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryStoreTest extends StoreContract {
  @Override
  protected Store emptyStore() {
    return new MemoryStore(100);
  }

  @Test
  void aFullStoreRefusesNewItemsAndForgetsNoLiveOne() {
    store = new MemoryStore(2);
    add("for ever", 0, Update.NEVER);
    add("brief", 0, 5_000);
    assertThrows(CheckFailure.class, () -> add("third", 4_000, Update.NEVER));
    assertEquals(2, add("brief", 4_999, Update.AS_BEFORE));
    assertEquals(1, add("third", 5_000, Update.NEVER));
    assertThrows(CheckFailure.class, () -> add("fourth", 10 * Update.KEPT_MILLIS, Update.NEVER));
    assertEquals(2, add("for ever", 10 * Update.KEPT_MILLIS, Update.NEVER));
  }

  private long add(String name, long now, long expires) {
    Update update = new Update(List.of(), List.of(Change.add("n", 1)), now, expires, true);
    return store.write(Key.of(name), update, Item.ABSENT, Deadline.NONE).item().whole("n");
  }
}
