package dev.tollgate.gate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.work.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HoldsTest extends OnBothStores {
  private static final String TOKENS = "{name: t, check: budget, limit: 100 tokens/hour}";
  private static final String RETRIED = "{'id':'a','content':'hi','estimate':" + input(10) + "}";

  private static String with(JsonNode held, String keys) {
    return "{'reservation':'" + held.required("reservation").asText() + "'," + keys + "}";
  }

  @Test
  void aReservationAloneSettlesOnceOnAnyInstance() {
    String policy = "{name: b, check: budget, limit: 1 USD/day, per: [team]}";
    Rig rig = rig("require: [team]", policy);
    JsonNode held =
        expect(
            "{'cost':'0.3 USD','settlement':null,'limits':[{'used':0.3,'held':0.3}]}",
            rig.judge(
                "{'content':'hi','model':'m','scope':{'team':'a'},'estimate':{'input_tokens':100,'output_tokens':100}}"));
    expect(
        "{'settlement':'settled','cost':'0.075 USD','reservation':null,'limits':[{'used':0.075,'held':0}]}",
        rig.sibling(policy("require: [team]", policy))
            .settle(held, "{'input_tokens':100,'cache_read_tokens':50,'output_tokens':10}"));
    expect("{'status':200,'settlement':'duplicate'}", rig.settle(held, input(0)));
    expect("{'limits':[{'used':0.075,'held':0}]}", rig.usage(Map.of("team", "a")));
  }

  @Test
  void zeroUsageReleasesAllButRequestsAndNoUsageNothing() {
    Rig rig = rig(TOKENS + ", {name: r, check: rate, limit: 9/hour}");
    rig.settle(rig.judge(tokens(60)), input(0));
    assertEquals("0", rig.used("t"));
    assertEquals("1", rig.used("r"));
    allowed(rig.judge(with(rig.judge(tokens(60)), "'output':'done'")));
    assertEquals("60", rig.used("t"));
  }

  @Test
  void anEventThatIsRefusedStillSettles() {
    Rig rig = rig(TOKENS + ", {name: w, check: threats}");
    expect(
        "{'status':403,'settlement':'settled','limits':[{'used':5,'held':0}]}",
        rig.judge(
            with(
                rig.judge(tokens(60)),
                "'type':'llm_input','content':'" + ATTACK + "','usage':" + input(5))));
  }

  @Test
  void oneEventMaySettleAndHoldAgain() {
    Rig rig = rig(TOKENS);
    expect(
        "{'status':200,'settlement':'settled','limits':[{'used':100,'held':90}]}",
        rig.judge(
            with(
                rig.judge(tokens(100)),
                "'type':'llm_input','content':'hi','estimate':"
                    + input(90)
                    + ",'usage':"
                    + input(10))));
  }

  @Test
  void settlesIntoTheWindowThatHeldIt() {
    Rig rig = rig(TOKENS).at("2027-01-05T10:59:00Z");
    JsonNode held = rig.judge(tokens(10));
    rig.afterSeconds(120).judge(tokens(5));
    expect("{'settlement':'settled'}", rig.settle(held, input(90)));
    assertEquals("5", rig.used("t"));
  }

  @Test
  void anUnsettledHoldStaysChargedAndALateSettleCounts() {
    Rig rig = rig(TOKENS);
    JsonNode held = rig.judge(tokens(100));
    expect("{'limits':[{'used':100,'held':100}]}", rig.afterSeconds(899).usage(Map.of()));
    expect("{'status':402}", rig.afterSeconds(2).judge(tokens(1)));
    expect("{'limits':[{'used':100,'held':0}]}", rig.usage(Map.of()));
    expect("{'settlement':'settled','limits':[{'used':30,'held':0}]}", rig.settle(held, input(30)));
  }

  @Test
  void anUnsettledHoldMayBeGivenBackAndALateSettleCounts() {
    Rig rig = rig("hold: 1m\nunsettled: release", TOKENS);
    JsonNode held = rig.judge(tokens(100));
    expect("{'status':402}", rig.afterSeconds(59).judge(tokens(1)));
    expect(
        "{'status':200,'limits':[{'used':80,'held':80}]}", rig.afterSeconds(2).judge(tokens(80)));
    expect(
        "{'settlement':'settled','limits':[{'used':110,'held':80}]}", rig.settle(held, input(30)));
    expect("{'settlement':'duplicate'}", rig.settle(held, input(30)));
    assertEquals("30", rig.afterSeconds(61).used("t"));
  }

  @Test
  void aHoldIsGivenBackAfterYears() {
    Rig rig = rig("unsettled: release", "{name: t, check: budget, limit: 100 tokens}");
    rig.judge(tokens(100));
    allowed(rig.after(Duration.ofDays(1_000)).judge(tokens(100)));
  }

  @Test
  void anAlteredReservationChangesNoHold() {
    Rig rig = rig(TOKENS);
    JsonNode held = rig.judge(tokens(60));
    String real = held.path("reservation").asText();
    for (int i = 0; i < real.length(); i++) {
      String altered =
          real.substring(0, i) + (char) (real.charAt(i) == 'B' ? 'C' : 'B') + real.substring(i + 1);
      expect(
          "{'settlement':'unknown'}",
          rig.judge("{'type':'settle','reservation':'" + altered + "','usage':" + input(0) + "}"));
    }
    expect("{'limits':[{'used':60,'held':60}]}", rig.usage(Map.of()));
    expect("{'settlement':'settled'}", rig.settle(held, input(1)));
  }

  @Test
  void usageWithoutAHoldIsRecordedInFullAndOncePerId() {
    Rig rig =
        rig(
            TOKENS
                + ", {name: r, check: rate, limit: 9/hour}, {name: b, check: budget, limit: 1 USD}");
    String report = "{'id':'u','type':'settle','model':'m','usage':" + input(150) + "}";
    expect("{'status':200,'settlement':'recorded','cost':'0.15 USD'}", rig.judge(report));
    expect("{'replayed':true}", rig.judge(report));
    expect(
        "{'settlement':'unknown'}",
        rig.judge("{'output':'x','model':'m','reservation':'nope','usage':" + input(7) + "}"));
    assertEquals(
        List.of("157", "0.157", "0"), List.of(rig.used("t"), rig.used("b"), rig.used("r")));
  }

  @Test
  void aRetryIsChargedOnceWithTheSameReservation() {
    Rig rig = rig(TOKENS);
    JsonNode first = expect("{'id':'a','replayed':null}", rig.judge(RETRIED));
    JsonNode again =
        rig.sibling(policy("", TOKENS))
            .judge(
                "{'timestamp':5,'metadata':{'try':2},'estimate':"
                    + input(10)
                    + ",'content':'hi','id':'a'}");
    expect(
        "{'status':200,'replayed':true,'reservation':"
            + first.get("reservation")
            + ",'limits':[{'used':10}]}",
        again);
    expect("{'replayed':null,'limits':[{'used':20}]}", rig.judge(RETRIED.replace("hi", "ho")));
    expect(
        "{'replayed':null,'limits':[{'used':30}]}",
        rig.judge(RETRIED, new Caller(Deadline.NONE, "other", null, Room.ANY, new Outage())));
  }

  @Test
  void aRetryIsNewAfterFifteenMinutesTwentyReplaysOrSettlement() {
    Rig rig = rig("hold: 1h", TOKENS);
    rig.judge(RETRIED);
    expect("{'replayed':true}", rig.afterSeconds(899).judge(RETRIED));
    expect("{'replayed':null,'limits':[{'used':20}]}", rig.afterSeconds(2).judge(RETRIED));
    for (int i = 0; i < 20; i++) {
      expect("{'replayed':true}", rig.judge(RETRIED));
    }
    rig.settle(expect("{'replayed':null,'limits':[{'used':30}]}", rig.judge(RETRIED)), input(1));
    expect("{'replayed':null,'limits':[{'used':31}]}", rig.judge(RETRIED));
  }

  @Test
  void aRetryIsNoFreePassOnceItsHoldWasGivenBack() {
    Rig rig = rig("hold: 1m\nunsettled: release", TOKENS);
    rig.judge(RETRIED);
    allowed(rig.afterSeconds(61).judge(tokens(100)));
    expect("{'status':402}", rig.judge(RETRIED));
  }

  @Test
  void aRefusalIsNotRememberedButContentIsCheckedAgain() {
    String event = RETRIED.replace("hi", ATTACK);
    String rate = "{name: r, check: rate, limit: 1/minute}";
    Rig rig = rig(rate);
    rig.judge(CALL);
    expect("{'status':429}", rig.judge(event));
    expect("{'status':200,'replayed':null}", rig.afterSeconds(60).judge(event));
    expect("{'status':200,'replayed':true}", rig.judge(event));
    expect(
        "{'status':403}",
        rig.sibling(policy("", rate + ", {name: w, check: threats}")).judge(event));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 USD/month", "1 USD"})
  void aSettleThatIsHoursLateCountsOnce(String limit) {
    Rig rig = rig("{name: b, check: budget, limit: " + limit + "}");
    JsonNode held = rig.judge(tokens(100));
    assertEquals("0.1", rig.afterSeconds(1_000).used("b"));
    for (String outcome : List.of("settled", "duplicate")) {
      rig.after(Duration.ofHours(10));
      expect(
          "{'status':200,'settlement':'" + outcome + "','limits':[{'used':0.03,'held':0}]}",
          rig.settle(held, input(30)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket"})
  void usageAboveAnEstimateOfNothingIsCounted(String algorithm) {
    Rig rig = rig("{name: t, check: rate, limit: 100 tokens/hour, algorithm: " + algorithm + "}");
    expect(
        "{'settlement':'settled','limits':[{'used':30,'held':0}]}",
        rig.settle(rig.judge(tokens(0)), input(30)));
  }

  @Test
  void aRetryAfterItsHoldRanOutIsHeldAgain() {
    Rig rig = rig("hold: 1m\nunsettled: release", TOKENS);
    rig.judge(RETRIED);
    allowed(rig.afterSeconds(61).judge(RETRIED));
    expect("{'limits':[{'used':10,'held':10}]}", rig.usage(Map.of()));
  }
}
