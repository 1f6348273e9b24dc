package dev.tollgate.gate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Rejection;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Credits, concurrency, breakers and sequences, one event at a time. */
class RunawayTest extends OnBothStores {
  private static final String BREAKER =
      "{name: b, check: breaker, limit: 2/minute, suspend: 5m, per: session}, {name: t, check: threats}";
  private static final String CHAIN =
      "{name: s, check: sequence, steps: [{tool: read}, {tool: pack}, {tool: send}], within: 10m, per: session}";

  private static String tool(String name, String session) {
    return "{'tool_name':'%s','scope':{'session':'%s'}}".formatted(name, session);
  }

  private static void topUp(Rig rig, String id, String amount) {
    rig.gate().topUp(id, "default", "c", Map.of(), amount, Caller.trusted());
  }

  @Test
  void creditsAreHeldThenSettledAndNeverOverdrawnByAHold() {
    Rig rig = rig("{name: c, check: credits, unit: USD}");
    expect(
        "{'status':402,'retry_after':null,'reasons':[{'code':'insufficient_credits'}]}",
        rig.judge(tokens(1)));
    topUp(rig, "a", "1 USD");
    topUp(rig, "a", "1 USD");
    JsonNode held =
        expect("{'limits':[{'limit':1,'held':0.6,'remaining':0.4}]}", rig.judge(tokens(600)));
    expect("{'status':402}", rig.judge(tokens(401)));
    expect("{'limits':[{'used':0.1,'held':0,'remaining':0.9}]}", rig.settle(held, input(100)));
    allowed(rig.at("2040-01-01T00:00:00Z").judge(tokens(900)));
    expect("{'status':402}", rig.judge(tokens(0)));
    assertEquals(409, assertThrows(Rejection.class, () -> topUp(rig, "a", "2 USD")).status());
    assertEquals(400, assertThrows(Rejection.class, () -> topUp(rig, "b", "2 EUR")).status());
  }

  @Test
  void aPricedCallThatUsedNothingIsGivenBack() {
    Rig rig = rig("{name: c, check: credits, price: 2}");
    topUp(rig, "a", "3");
    JsonNode held =
        expect("{'limits':[{'unit':'credits','remaining':1}]}", rig.judge(tool("x", "a")));
    expect("{'limits':[{'remaining':3}]}", rig.settle(held, input(0)));
  }

  @Test
  void aSlotIsFreedBySettlingOrByTheEndOfItsHold() {
    Rig rig = rig("hold: 1m", "{name: c, check: concurrency, limit: 2}");
    JsonNode first = allowed(rig.judge(CALL));
    allowed(rig.judge(CALL));
    expect("{'status':429,'reasons':[{'code':'too_many_in_flight'}]}", rig.judge(CALL));
    expect("{'limits':[{'used':1}]}", rig.settle(first, input(5)));
    expect("{'settlement':'duplicate','limits':[{'used':1}]}", rig.settle(first, input(5)));
    allowed(rig.judge(CALL));
    expect("{'allowed':true,'limits':[{'used':1}]}", rig.afterSeconds(60).judge(CALL));
  }

  @Test
  void repeatedRefusalsSuspendOnlyThatSessionAndOnlyForATime() {
    Rig rig = rig(BREAKER);
    String retried = "{'id':1,'content':'hi','scope':{'session':'a'}}";
    String attack = "{'type':'tool_response','content':'" + ATTACK + "','scope':{'session':'a'}}";
    rig.judge(attack);
    allowed(rig.judge(retried));
    rig.judge(attack);
    Rig other = rig.sibling(policy("", BREAKER));
    expect("{'status':429,'decision':'block','retry_after':300}", other.judge(retried));
    allowed(rig.judge(tool("x", "b")));
    for (int i = 0; i < 4; i++) {
      expect("{'status':429}", rig.afterSeconds(60).judge(tool("x", "a")));
      expect("{'status':403}", rig.judge(attack));
    }
    allowed(rig.afterSeconds(60).judge(tool("x", "a")));
  }

  @Test
  void anAdminCanImposeAndLiftASuspension() {
    Rig rig = rig(BREAKER);
    rig.gate().suspend("default", "b", Map.of("session", "a"), true, Caller.trusted());
    expect("{'reasons':[{'code':'suspended'}]}", rig.judge(tool("x", "a")));
    rig.gate().suspend("default", "b", Map.of("session", "a"), false, Caller.trusted());
    allowed(rig.judge(tool("x", "a")));
    assertThrows(
        Rejection.class,
        () -> rig.gate().suspend("default", "b", Map.of("sesion", "a"), true, Caller.trusted()));
  }

  @Test
  void aSequenceNeedsItsStepsInOrderInTimeAndInOneScope() {
    Rig rig = rig(CHAIN);
    for (String step : new String[] {"pack", "read", "send", "other", "pack"}) {
      allowed(rig.judge(tool(step, "a")));
    }
    allowed(rig.judge(tool("send", "b")));
    expect(
        "{'status':403,'reasons':[{'code':'sequence_completed'}]}",
        rig.afterSeconds(600).judge(tool("send", "a")));
    allowed(rig.afterSeconds(1).judge(tool("send", "a")));
  }

  @Test
  void aRefusedEventIsNoStep() {
    Rig rig = rig(CHAIN + ", {name: r, check: rate, limit: 1/minute, when: {tool: [read, x]}}");
    allowed(rig.judge(tool("x", "a")));
    expect("{'status':429}", rig.judge(tool("read", "a")));
    allowed(rig.judge(tool("pack", "a")));
    allowed(rig.judge(tool("send", "a")));
  }
}
