package dev.tollgate.ledger;

import static dev.tollgate.ledger.RacesTest.instances;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.MemoryStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunawayRacesTest {
  private static final String CREDITS = "controls: [{name: c, check: credits, price: 1}]";
  private static final String CALL = "{'content':'hi'}";

  /** An admin whose top-up may not have been done sends it again. */
  private static void topUp(Rig rig, String id, int tries) {
    try {
      rig.gate().topUp(id, "default", "c", Map.of(), "5", Caller.trusted());
    } catch (Rejection unfinished) {
      assertEquals(503, unfinished.status());
      if (tries > 1) {
        topUp(rig, id, tries - 1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "dynamo"})
  void racingTopUpsCountOnceAndAFloodSpendsExactlyThem(String store) {
    List<Rig> rigs = instances(store, CREDITS);
    Flood.of(
        10,
        i -> {
          topUp(rigs.get(i % 2), "id" + i / 5, 5);
          return rigs.get(0).judge("{'type':'llm_output','content':'not counted'}");
        });
    assertEquals("10", Rig.amount(rigs.get(0).usage(Map.of()), "c", "remaining"));
    Flood.of(40, i -> rigs.get(i % 2).judge(CALL)).assertAdmitted(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "dynamo"})
  void aFloodFillsExactlyTheSlots(String store) {
    List<Rig> rigs = instances(store, "controls: [{name: c, check: concurrency, limit: 10}]");
    Flood.of(40, i -> rigs.get(i % 2).judge(CALL)).assertAdmitted(10);
  }

  @Test
  void aTopUpThatDiesAtAnyCallIsPaidOnceWhenSentAgain() {
    for (int death = 0; death < 8; death++) {
      WatchedStore store = new WatchedStore();
      int from = death;
      store.failCalls(call -> call >= from);
      topUp(Rig.of(CREDITS, store), "a", 1);
      Rig healthy = Rig.of(CREDITS, store.behind);
      topUp(healthy, "a", 1);
      assertEquals("5", Rig.amount(healthy.usage(Map.of()), "c", "remaining"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"retry storm", "fan-out", "loop"})
  void theExampleStopsAFloodAndLeavesAnotherSessionAlone(String kind) throws IOException {
    Rig rig =
        Rig.of(
            Files.readString(Path.of("examples/policies/api-flood.yaml")), new MemoryStore(10_000));
    IntFunction<JsonNode> flood =
        i -> {
          JsonNode decision =
              rig.judge(
                  fetch(
                      "wild", kind.equals("retry storm") ? 0 : i, kind.equals("fan-out") ? i : 0));
          if (kind.equals("loop") && decision.has("reservation")) {
            rig.settle(decision, "{'input_tokens':0,'output_tokens':0}");
          }
          return decision;
        };
    Flood result = Flood.of(300, flood);
    // One id is replayed 20 times before it is new again, and the same call may come three times.
    int most = Map.of("retry storm", 63, "fan-out", 5, "loop", 3).get(kind);
    assertTrue(result.withStatus(200) <= most, "admitted " + result.withStatus(200));
    assertEquals("suspended", rig.judge(fetch("wild", 999, 999)).at("/reasons/0/code").asText());
    for (int i = 0; i < 10; i++) {
      JsonNode calm = rig.judge(fetch("calm", i, i));
      assertEquals("allow", calm.path("decision").asText());
      rig.settle(calm, "{'input_tokens':0,'output_tokens':0}");
    }
  }

  private static String fetch(String session, int id, int page) {
    return "{'id':%d,'tool_name':'fetch','tool_args':{'url':'https://api.example.com/%d'},'scope':{'session':'%s'}}"
        .formatted(id, page, session);
  }

  @Test
  void thePaidEndpointExampleChargesEachCall() throws IOException {
    Rig rig =
        Rig.of(
            Files.readString(Path.of("examples/policies/paid-endpoint.yaml")),
            new MemoryStore(100));
    rig.gate()
        .topUp("order-1", "default", "balance", Map.of("user", "u"), "0.10 USD", Caller.trusted());
    String search = "{'tool_name':'search','scope':{'user':'u'}}";
    assertEquals(
        List.of(200, 200, 402),
        List.of(1, 2, 3).stream().map(i -> rig.judge(search).get("status").asInt()).toList());
  }
}
