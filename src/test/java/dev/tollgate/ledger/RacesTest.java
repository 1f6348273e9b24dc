package dev.tollgate.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.dynamo.Dynalite;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.MemoryStore;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RacesTest {
  private static final String SPEND = "controls: [{name: spend, check: budget, limit: 10 USD}]";

  /** Two instances, which know of each other only through the store. */
  static List<Rig> instances(String store, String policy) {
    Rig rig =
        Rig.of(
            policy,
            store.equals("memory") ? new MemoryStore(10_000) : Dynalite.freshTable().store());
    return List.of(rig, rig.sibling(policy));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket", "money"})
  void aFloodInMemoryAdmitsExactlyTheLimit(String control) {
    Rig rig = Rig.of(Flood.TEN_EACH, new MemoryStore(10_000));
    for (int user = 0; user < 20; user++) {
      String event = Flood.event(control, user);
      Flood flood = Flood.of(60, i -> rig.judge(event));
      assertEquals(0, flood.withStatus(503));
      flood.assertAdmitted(10);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "memory,fixed",
    "memory,sliding",
    "memory,bucket",
    "dynamo,fixed",
    "dynamo,sliding",
    "dynamo,bucket"
  })
  void aUsersRefusalsLeaveTheTeamsCounterAlone(String store, String algorithm) {
    List<Rig> rigs =
        instances(
            store,
            """
        controls:
          - {name: user, check: rate, limit: 3/hour, per: user}
          - {name: team, check: rate, limit: 100/hour, algorithm: %s}
        """
                .formatted(algorithm));
    String event = "{'content':'hi','scope':{'user':'u'}}";
    for (int i = 0; i < 2; i++) {
      assertTrue(rigs.get(i).judge(event).path("allowed").asBoolean());
    }
    // Four racers at most have a charge to undo, which keeps every write within the ring of marks.
    Flood racers = Flood.of(4, i -> rigs.get(i % 2).judge(event));
    Flood rest = Flood.of(100, i -> rigs.get(i % 2).judge(event));
    racers.assertAdmitted(1);
    assertEquals(100, rest.withStatus(429));
    assertEquals("3", Rig.amount(rigs.get(0).usage(Map.of("user", "u")), "team", "used"));
  }

  @ParameterizedTest
  @CsvSource({"memory,0.25", "memory,3", "dynamo,0.25", "dynamo,3"})
  void twentyRacingSettlesCountOnce(String store, String cost) {
    List<Rig> rigs = instances(store, SPEND);
    JsonNode held = rigs.get(0).judge("{'estimate':{'cost':'1 USD'}}");
    Flood flood = Flood.of(20, i -> rigs.get(i % 2).settle(held, "{'cost':'" + cost + " USD'}"));
    assertEquals(1, flood.count("settlement", "settled"));
    assertEquals(19, flood.count("settlement", "duplicate") + flood.withStatus(429));
    assertEquals(cost, rigs.get(1).used("spend"));
    assertEquals("0", Rig.amount(rigs.get(1).usage(Map.of()), "spend", "held"));
  }

  @ParameterizedTest
  @CsvSource({"memory,1", "memory,10", "dynamo,1", "dynamo,10"})
  void twentyRacingRetriesCountOnceEvenIfTheySpendTheLimit(String store, String cost) {
    List<Rig> rigs = instances(store, SPEND);
    Flood flood =
        Flood.of(
            20, i -> rigs.get(i % 2).judge("{'id':'a','estimate':{'cost':'" + cost + " USD'}}"));
    assertEquals(1, flood.withStatus(200) - flood.count("replayed", "true"));
    assertEquals(20, flood.withStatus(200) + flood.withStatus(429));
    assertEquals(
        1,
        flood.answers().stream()
            .filter(a -> a.has("reservation"))
            .map(a -> a.get("reservation"))
            .distinct()
            .count());
    assertEquals(cost, rigs.get(1).used("spend"));
  }
}
