package dev.tollgate.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.work.Deadline;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every store does. */
public abstract class StoreContract {
  private static final Key KEY = Key.of("counter");

  protected Store store;

  protected abstract Store emptyStore();

  @BeforeEach
  void open() {
    store = emptyStore();
  }

  private Store.Written write(Key key, List<Guard> guards, Change... changes) {
    Update update = new Update(guards, List.of(changes), 0, Update.NEVER, false);
    return store.write(key, update, Item.ABSENT, Deadline.NONE);
  }

  private Item read() {
    return store.read(KEY, Deadline.NONE);
  }

  @Test
  void changesAreExactAndCounted() {
    assertEquals(Item.ABSENT, read());
    BigInteger huge = BigInteger.TEN.pow(30).add(BigInteger.ONE);
    write(KEY, List.of(), new Change.Add("count", huge), Change.set("gone", 1), Change.set("n", 1));
    Store.Written second =
        write(
            KEY,
            List.of(),
            Change.add("count", -3),
            new Change.Remove("gone"),
            Change.set("n", -7),
            new Change.SetText("name", "é :v0 #n0 \"😀"),
            new Change.SetText("empty", ""));
    Item expected =
        new Item(
            Map.of(
                "count",
                huge.subtract(BigInteger.valueOf(3)),
                "n",
                BigInteger.valueOf(-7),
                "name",
                "é :v0 #n0 \"😀",
                "empty",
                ""),
            2);
    assertEquals(new Store.Written(true, expected), second);
    assertEquals(expected, read());
  }

  @Test
  void guardsMeanTheSameOnPresentAndMissingAttributes() {
    List<Guard> guards =
        new ArrayList<>(
            List.of(new Guard.Exists(), new Guard.Says("t", ""), new Guard.Says("t", "x")));
    for (long bound = -1; bound <= 2; bound++) {
      guards.add(Guard.is("n", bound));
      guards.add(Guard.atMost("n", bound));
      guards.add(new Guard.AtLeast("n", BigInteger.valueOf(bound)));
    }
    for (Guard guard : guards) {
      Key absent = new Key("absent", guard.toString());
      assertEquals(
          guard.holds(Item.ABSENT), write(absent, List.of(guard)).applied(), guard::toString);
      Key present = new Key("present", guard.toString());
      Item before =
          write(present, List.of(), Change.set("n", 1), new Change.SetText("t", "x")).item();
      boolean holds = guard.holds(before);
      assertEquals(
          new Store.Written(holds, new Item(before.attributes(), holds ? 2 : 1)),
          write(present, List.of(guard)),
          guard::toString);
    }
  }

  @Test
  void aRaceAdmitsExactlyTheLimit() {
    Supplier<Boolean> take =
        () -> write(KEY, List.of(Guard.atMost("n", 27)), Change.add("n", 3)).applied();
    assertEquals(10, Collections.frequency(store.together(Collections.nCopies(16, take)), true));
    assertEquals(30, read().whole("n"));
  }

  @Test
  void aRoundKeepsItsOrder() {
    assertEquals(List.of(1, 2, 3), store.<Integer>together(List.of(() -> 1, () -> 2, () -> 3)));
    assertEquals(List.of(), store.together(List.of()));
  }

  @Test
  void deleteObeysItsGuards() {
    store.delete(KEY, List.of(new Guard.Exists()), Deadline.NONE);
    write(KEY, List.of(), Change.set("n", 1));
    store.delete(KEY, List.of(Guard.is("n", 2)), Deadline.NONE);
    assertTrue(read().exists());
    store.delete(KEY, List.of(Guard.is("n", 1)), Deadline.NONE);
    assertEquals(Item.ABSENT, read());
  }

  @Test
  void aQueryGivesTheFirstItemsBelowItsBound() {
    for (int n : List.of(3, 1, 4, 2)) {
      write(new Key("holds", "0" + n), List.of(), Change.set("n", n));
    }
    write(new Key("other", "00"), List.of());
    assertEquals(List.of("01=1", "02=2", "03=3"), query("04", 9));
    assertEquals(List.of("01=1", "02=2"), query("04", 2));
    assertEquals(List.of(), query("01", 9));
    assertEquals(List.of(), query("", 9));
    assertEquals(List.of(), query("04", 0));
  }

  private List<String> query(String below, int limit) {
    return store.query("holds", below, limit, Deadline.NONE).stream()
        .map(row -> row.key().sort() + "=" + row.item().whole("n"))
        .toList();
  }
}
