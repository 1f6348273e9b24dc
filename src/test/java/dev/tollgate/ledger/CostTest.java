package dev.tollgate.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.dynamo.Dynalite;
import dev.tollgate.gate.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostTest {
  private static final String THREE_COUNTERS =
      """
      controls:
        - {name: fixed, check: rate, limit: %1$s/hour}
        - {name: sliding, check: rate, limit: %1$s/hour, algorithm: sliding}
        - {name: bucket, check: rate, limit: %1$s/hour, algorithm: bucket}
      """;
  private static final String CALL = "{'id':%s,'estimate':{'input_tokens':5,'output_tokens':5}}";

  private final WatchedStore store = new WatchedStore();

  private Rig warm(String limit) {
    Rig rig = Rig.of(THREE_COUNTERS.formatted(limit), store);
    rig.judge(CALL.formatted("null"));
    return rig;
  }

  @Test
  void anEventThatNoCounterAppliesToMakesNoCall() {
    Rig rig = warm("100");
    assertEquals(
        new WatchedStore.Cost(0, 0, 0),
        store.costOf(
            () -> assertTrue(rig.judge("{'id':'a','output':'hi'}").path("allowed").asBoolean())));
  }

  @ParameterizedTest
  @CsvSource({"100,null,3,1", "100,7,5,3", "100 tokens,null,7,2", "100 tokens,7,9,3"})
  void aWarmAdmissionTakesOneRoundOrThreeAtMost(String limit, String id, int writes, int rounds) {
    Rig rig = warm(limit);
    assertEquals(
        new WatchedStore.Cost(0, writes, rounds),
        store.costOf(() -> rig.judge(CALL.formatted(id))));
  }

  @ParameterizedTest
  @CsvSource({"null,8,4", "7,9,5"})
  void aSettlementReadsEachCounterOnce(String id, int writes, int rounds) {
    Rig rig = warm("100 tokens");
    JsonNode held = rig.judge(CALL.formatted(id));
    assertEquals(
        new WatchedStore.Cost(3, writes, rounds),
        store.costOf(() -> rig.settle(held, "{'input_tokens':1,'output_tokens':1}")));
  }

  @ParameterizedTest
  @CsvSource({"1,false,3", "1,true,203", "10 tokens,false,6", "10 tokens,true,206"})
  void aFloodOnASpentLimitWritesNothing(String limit, boolean ids, int reads) {
    Rig rig = warm(limit).afterSeconds(2);
    WatchedStore.Cost cost =
        store.costOf(
            () -> {
              for (int i = 0; i < 200; i++) {
                assertEquals(
                    429, rig.judge(CALL.formatted(ids ? i : "null")).path("status").asInt());
              }
            });
    assertEquals(0, cost.writes());
    assertEquals(reads, cost.reads());
  }

  @Test
  void aCountersItemStaysUnderOneKilobyteWithManyOpenHolds() {
    Dynalite table = Dynalite.freshTable();
    Rig rig =
        Rig.of("hold: 2h\n" + THREE_COUNTERS.formatted("999999999999999 tokens"), table.store());
    for (int i = 0; i < 44; i++) {
      assertTrue(
          rig.afterSeconds(90)
              .judge("{'estimate':{'input_tokens':987654321,'output_tokens':0}}")
              .has("reservation"));
    }
    var counters =
        table.items().stream().filter(item -> item.get("pk").s().startsWith("count#")).toList();
    assertEquals(4, counters.size());
    for (var item : counters) {
      // A digit a byte is more than DynamoDB bills for a number.
      int bytes =
          item.entrySet().stream()
              .mapToInt(
                  e ->
                      e.getKey().length()
                          + 1
                          + (e.getValue().s() != null ? e.getValue().s() : e.getValue().n())
                              .length())
              .sum();
      assertTrue(bytes < 1_024, bytes + " bytes: " + item);
    }
  }
}
