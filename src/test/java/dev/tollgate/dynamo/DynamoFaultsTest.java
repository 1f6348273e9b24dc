package dev.tollgate.dynamo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.dynamo.FaultProxy.Fault;
import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DynamoFaultsTest {
  private static final Key KEY = Key.of("counter");
  private static final String UPDATE = "UpdateItem";

  private final Dynalite table = Dynalite.freshTable();
  private final FaultProxy proxy = new FaultProxy(table);
  private final Store store = table.through(proxy).store();
  private final Store other = table.store();
  private final CompletableFuture<FaultProxy.Call> held = new CompletableFuture<>();

  @AfterEach
  void closeProxy() {
    proxy.close();
  }

  private static Update add(String name, boolean repeatable, Guard... guards) {
    return new Update(List.of(guards), List.of(Change.add(name, 1)), 0, Update.NEVER, repeatable);
  }

  private Store.Written mine(boolean repeatable, Guard... guards) {
    return store.write(KEY, add("mine", repeatable, guards), item(), Deadline.NONE);
  }

  private void othersWrite(int times) {
    for (int i = 0; i < times; i++) {
      other.write(KEY, add("theirs", true), Item.ABSENT, Deadline.NONE);
    }
  }

  private Item item() {
    return other.read(KEY, Deadline.NONE);
  }

  @Test
  void openingReadsOnceAndAWriteIsOneCall() {
    assertTrue(mine(false).applied());
    assertEquals(Map.of("GetItem", 1, UPDATE, 1), proxy.calls());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWriteCountsOnceWhateverIsLost(boolean repeatable) {
    Fault landedButFailed =
        call -> {
          call.deliver();
          Fault.error(500, "InternalServerError").meet(call);
        };
    long expected = 0;
    for (Fault fault :
        List.of(
            Fault.DROP_REPLY,
            Fault.DROP_REQUEST,
            Fault.THROTTLE,
            landedButFailed,
            Fault.dropReplyAfter(() -> othersWrite(Layout.RING.size() - 1)))) {
      proxy.next(UPDATE, fault);
      assertTrue(mine(repeatable).applied());
      assertEquals(++expected, item().whole("mine"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWriteCountsOnceThoughItsReplyTrickles(boolean repeatable) {
    Store impatient = table.through(proxy).impatientStore();
    proxy.next(UPDATE, Fault.TRICKLE);
    assertTrue(impatient.write(KEY, add("mine", repeatable), item(), Deadline.NONE).applied());
    assertEquals(1, item().whole("mine"));
  }

  @Test
  void aLostWriteThatTookTheLastRoomIsNotReadAsRefused() {
    proxy.next(UPDATE, Fault.DROP_REPLY);
    assertTrue(mine(true, Guard.atMost("mine", 0)).applied());
  }

  @Test
  void onceTheRingHasTurnedOnlyARepeatableWriteIsRepeated() {
    Fault onAHotKey = Fault.dropReplyAfter(() -> othersWrite(Layout.RING.size()));
    proxy.next(UPDATE, onAHotKey);
    assertFails("cannot be told", () -> mine(false));
    assertEquals(1, item().whole("mine"));
    proxy.next(UPDATE, onAHotKey);
    assertTrue(mine(true).applied());
    assertEquals(3, item().whole("mine"));
  }

  @Test
  void aDelayedTryCannotFollowItsRetry() {
    proxy.next(UPDATE, Fault.holdIn(held));
    assertTrue(mine(false).applied());
    othersWrite(Layout.RING.size() + 1);
    held.join().deliver();
    assertEquals(1, item().whole("mine"));
  }

  @Test
  void aDelayedTryCannotFollowARefusal() {
    othersWrite(1);
    proxy.next(UPDATE, Fault.holdIn(held));
    assertFalse(mine(false, Guard.is("theirs", 2)).applied());
    othersWrite(1);
    held.join().deliver();
    assertEquals(0, item().whole("mine"));
  }

  @Test
  void anotherWritersFenceRefusesNothing() {
    proxy.next(UPDATE, Fault.DROP_REQUEST);
    mine(false);
    assertTrue(other.write(KEY, add("theirs", false), Item.ABSENT, Deadline.NONE).applied());
    assertEquals(1, item().whole("theirs"));
  }

  @Test
  void anItemSentWithARefusalSavesTheRead() {
    String refusal =
        """
        {"__type":"x#ConditionalCheckFailedException",
         "Item":{"_v":{"N":"1"},"_w":{"N":"4"},"mine":{"N":"9"}}}""";
    proxy.resetCounts();
    proxy.next(UPDATE, call -> call.reply(400, refusal));
    assertEquals(
        new Store.Written(false, new Item(Map.of("mine", BigInteger.valueOf(9)), 4)),
        mine(true, Guard.atMost("mine", 5)));
    assertEquals(Map.of(UPDATE, 1), proxy.calls());
  }

  @Test
  void eachFaultIsNamedAndServiceResumes() {
    Map.of(
            "throttling",
            Fault.THROTTLE,
            "down (HTTP 503)",
            Fault.error(503, "ServiceUnavailable"),
            "cannot be reached",
            Fault.DROP_REQUEST,
            "denied",
            Fault.error(400, "AccessDeniedException"))
        .forEach(
            (cause, fault) -> {
              proxy.always(fault);
              assertFails(cause, () -> mine(true));
            });
    proxy.always(Fault.NONE);
    proxy.goDown();
    assertFails("down", () -> mine(true));
    proxy.comeUp();
    assertEquals(1, mine(true).item().whole("mine"));
  }

  @Test
  void theDeadlineEndsACallThatWouldOtherwiseSucceed() {
    Store impatient = table.through(proxy).impatientStore();
    for (Fault fault : List.of(Fault.SILENCE, Fault.TRICKLE)) {
      proxy.next("GetItem", fault);
      assertFails(
          "slow",
          () -> impatient.read(KEY, Deadline.after(Clock.systemUTC(), Duration.ofMillis(300))));
    }
  }

  @Test
  void aMissingTableIsNamedUntilItIsMade() {
    Dynalite missing = Dynalite.missingTable();
    Store early = missing.store();
    assertFails("table is missing", () -> early.read(KEY, Deadline.NONE));
    missing.create();
    assertEquals(Item.ABSENT, early.read(KEY, Deadline.NONE));
  }

  @Test
  void settingUpTurnsOnTimeToLive() {
    CompletableFuture<String> sent = new CompletableFuture<>();
    proxy.next(
        "UpdateTimeToLive",
        call -> {
          sent.complete(call.body());
          call.reply(200, "{}");
        });
    table.through(proxy).create();
    assertTrue(sent.getNow("").contains("{\"Enabled\":true,\"AttributeName\":\"_ttl\"}"));
  }

  private static void assertFails(String cause, Runnable call) {
    String message = assertThrows(CheckFailure.class, call::run).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
