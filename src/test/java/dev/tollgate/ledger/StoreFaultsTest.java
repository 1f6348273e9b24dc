package dev.tollgate.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.dynamo.Dynalite;
import dev.tollgate.dynamo.FaultProxy;
import dev.tollgate.dynamo.FaultProxy.Fault;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.Store;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoreFaultsTest {
  private static final String POLICY =
      """
      controls:
        - {name: team, check: rate, limit: 100 tokens/hour, algorithm: %s}
        - {name: user, check: rate, limit: 10 tokens/hour, per: user}
      """;
  private static final String CALL =
      "{'id':'%s','estimate':{'input_tokens':10,'output_tokens':0},'scope':{'user':'%s'}}";
  private static final String SPEND = "controls: [{name: spend, check: budget, limit: 100 USD}]";
  private static final String DOLLAR = "{'estimate':{'cost':'1 USD'}}";

  private final Dynalite table = Dynalite.missingTable();
  private final FaultProxy proxy = new FaultProxy(table);

  @AfterEach
  void closeProxy() {
    proxy.close();
  }

  /** The first try of each write is applied, and its reply is lost. */
  private void loseEveryFirstReply() {
    Map<String, Boolean> seen = new ConcurrentHashMap<>();
    proxy.always(
        call -> {
          boolean write = call.operation().matches("UpdateItem|DeleteItem");
          String mark =
              Json.parse(call.body())
                      .path("ExpressionAttributeValues")
                      .findValuesAsText("S")
                      .stream()
                      .sorted()
                      .toList()
                  + call.body().replaceFirst(".*\"Key\":(.*?}}).*", "$1");
          (write && seen.put(mark, true) == null ? Fault.DROP_REPLY : Fault.NONE).meet(call);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket"})
  void lostRepliesChangeNoTotal(String algorithm) {
    table.create();
    Rig rig = Rig.of(POLICY.formatted(algorithm), table.through(proxy).store());
    loseEveryFirstReply();
    proxy.resetCounts();
    JsonNode held = rig.judge(CALL.formatted("a", "u"));
    assertEquals(200, held.path("status").asInt(), held.toString());
    assertTrue(proxy.calls("UpdateItem") >= 14, "each of seven writes is sent twice");
    assertEquals("10", rig.used("team"));
    assertTrue(rig.judge(CALL.formatted("a", "u")).path("replayed").asBoolean());
    rig.judge(CALL.formatted("b", "v"));
    // An instance that does not know that the user's counter is full charges the team, and undoes
    // it.
    assertEquals(
        429,
        rig.sibling(POLICY.formatted(algorithm))
            .judge(CALL.formatted("c", "u"))
            .path("status")
            .asInt());
    assertEquals("20", rig.used("team"));
    assertEquals(
        "settled",
        rig.settle(held, "{'input_tokens':4,'output_tokens':0}").path("settlement").asText());
    assertEquals("14", rig.used("team"));
    assertEquals("10", Rig.amount(rig.usage(Map.of()), "team", "held"));
  }

  @Test
  void aLostRefundOnAHotKeyMakesNoRoom() {
    table.create();
    Rig rig = Rig.of(SPEND, table.through(proxy).store());
    Rig other = Rig.of(SPEND, table.store(), rig.clock());
    JsonNode held = rig.judge("{'estimate':{'cost':'10 USD'}}");
    CompletableFuture<Long> admitted = new CompletableFuture<>();
    proxy.next(
        "UpdateItem",
        Fault.NONE,
        Fault.dropReplyAfter(
            () ->
                admitted.complete(
                    IntStream.range(0, 15)
                        .filter(i -> other.judge(DOLLAR).path("allowed").asBoolean())
                        .count())));
    rig.settle(held, "{'cost':'4 USD'}");
    assertEquals(15, admitted.join());
    rig.afterSeconds(5).settle(held, "{'cost':'4 USD'}");
    assertEquals("19", other.used("spend"));
  }

  @ParameterizedTest
  @CsvSource({
    "down,block",
    "down,allow",
    "slow,block",
    "slow,allow",
    "throttling,block",
    "throttling,allow",
    "missing,block",
    "missing,allow"
  })
  void aFailingStoreGivesOnErrorsAnswerAndServiceResumes(String trouble, String onError) {
    Dynalite proxied = table.through(proxy);
    Store store = trouble.equals("slow") ? proxied.impatientStore() : proxied.store();
    Rig rig = Rig.of("on_error: " + onError + "\n" + SPEND, store, Clock.systemUTC());
    switch (trouble) {
      case "down" -> proxy.goDown();
      case "slow" -> proxy.always(Fault.SILENCE);
      case "throttling" -> proxy.always(Fault.THROTTLE);
      default -> assertEquals("missing", trouble);
    }
    Caller batch = Caller.trusted();
    proxy.resetCounts();
    for (int i = 0; i < 50; i++) {
      JsonNode answer =
          rig.judge(i % 2 == 0 ? DOLLAR : "{'id':'a','estimate':{'cost':'1 USD'}}", batch);
      assertEquals(onError.equals("block") ? 503 : 200, answer.path("status").asInt());
      assertEquals(onError.equals("block") ? "block" : "alert", answer.path("decision").asText());
      assertEquals(List.of("check_failed"), answer.path("reasons").findValuesAsText("code"));
      assertTrue(answer.at("/reasons/0/message").asText().contains(trouble), answer.toString());
    }
    assertTrue(proxy.calls("UpdateItem") <= 5, "only a batch's first event waits for the store");
    table.create();
    proxy.always(Fault.NONE);
    if (trouble.equals("down")) {
      proxy.comeUp();
    }
    assertEquals("allow", rig.judge(DOLLAR).path("decision").asText());
    assertEquals("1", rig.used("spend"));
  }
}
