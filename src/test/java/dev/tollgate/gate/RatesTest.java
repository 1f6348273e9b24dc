package dev.tollgate.gate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.api.Request;
import dev.tollgate.api.Routes;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RatesTest extends OnBothStores {
  private static String rate(String limit, String more) {
    return "{name: r, check: rate, limit: " + limit + ", " + more + "}";
  }

  @Test
  void aFixedWindowThrottlesUntilItsEnd() {
    Rig rig = rig(rate("2/minute", "per: [agent]")).after(Duration.ofMillis(48_500));
    String call = "{'content':'hi','scope':{'agent':'coder'}}";
    expect(
        "{'decision':'allow','reasons':[],'reservation':null,'cost':null,'headers':{'X-RateLimit-Remaining':'1','Retry-After':null}}",
        rig.judge(call));
    allowed(rig.judge(call));
    expect(
        """
        {'allowed':false,'decision':'throttle','status':429,'retry_after':12,
         'reasons':[{'control':'r','action':'throttle','code':'rate_limited',
                     'message':'2 requests a minute for agent coder are used up.'}],
         'limits':[{'control':'r','unit':'requests','limit':2,'used':2,'held':0,'remaining':0,
                    'resets_at':'2027-01-05T10:01:00Z'}],
         'headers':{'Retry-After':'12','X-RateLimit-Limit':'2','X-RateLimit-Remaining':'0',
                    'X-RateLimit-Reset':'1799143260'}}""",
        rig.judge(call));
    expect("{'status':429,'retry_after':1}", rig.at("2027-01-05T10:00:59.999Z").judge(call));
    expect("{'status':200,'limits':[{'used':1}]}", rig.at("2027-01-05T10:01:00Z").judge(call));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket"})
  void admitsTheLimitEvenAfterYearsOfIdleness(String algorithm) {
    Rig rig = rig(rate("3/minute", "algorithm: " + algorithm));
    for (int round = 0; round < 2; round++) {
      for (int used = 1; used <= 3; used++) {
        expect("{'status':200,'limits':[{'used':" + used + "}]}", rig.judge(CALL));
      }
      JsonNode refused = expect("{'status':429,'limits':[{'used':3}]}", rig.judge(CALL));
      expect(
          "{'status':429}", rig.afterSeconds(refused.path("retry_after").asLong() - 1).judge(CALL));
      allowed(rig.afterSeconds(1).judge(CALL));
      assertEquals("0", rig.after(Duration.ofDays(40 * 365)).used("r"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket"})
  void changingOnlyTheAmountKeepsWhatWasUsed(String algorithm) {
    Rig rig = rig(rate("2/minute", "algorithm: " + algorithm));
    rig.judge(CALL);
    rig.judge(CALL);
    Rig raised = rig.sibling(policy("", rate("3/minute", "algorithm: " + algorithm)));
    expect("{'status':200,'limits':[{'limit':3,'used':3}]}", raised.judge(CALL));
    Rig lowered = rig.sibling(policy("", rate("1/minute", "algorithm: " + algorithm)));
    expect("{'status':429,'limits':[{'limit':1,'used':3,'remaining':0}]}", lowered.judge(CALL));
    assertEquals("0", rig.sibling(policy("", rate("2/hour", "algorithm: " + algorithm))).used("r"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket"})
  void aRefusedEventCostsNoCounterAnything(String algorithm) {
    Rig rig =
        rig(
            rate("5/minute", "algorithm: " + algorithm)
                + ", {name: b, check: budget, limit: 1}, {name: w, check: threats}");
    expect("{'status':403}", rig.judge("{'content':'" + ATTACK + "'}"));
    allowed(rig.judge(CALL));
    for (int i = 0; i < 3; i++) {
      JsonNode refused =
          expect(
              "{'status':402,'retry_after':null}",
              rig.sibling(
                      policy(
                          "",
                          rate("5/minute", "algorithm: " + algorithm)
                              + ", {name: b, check: budget, limit: 1}"))
                  .judge(CALL));
      assertEquals("1", Rig.amount(refused, "r", "used"));
    }
    assertEquals("1", rig.used("r"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket"})
  void tokensAreHeldThenSettled(String algorithm) {
    Rig rig = rig(rate("100 tokens/minute", "algorithm: " + algorithm));
    expect(
        "{'decision':'block','retry_after':null,'headers':{'Retry-After':null}}",
        rig.judge(tokens(101)));
    JsonNode held =
        expect(
            "{'limits':[{'unit':'tokens','used':80,'held':80}],'headers':{'X-TokenLimit-Remaining':'20'}}",
            rig.judge(tokens(80)));
    expect("{'status':429}", rig.judge(tokens(21)));
    expect("{'settlement':'settled','limits':[{'used':30,'held':0}]}", rig.settle(held, input(30)));
    JsonNode rest = allowed(rig.judge(tokens(70)));
    expect(
        "{'status':200,'limits':[{'used':230,'held':0,'remaining':0}]}",
        rig.settle(rest, input(200)));
    expect("{'status':429}", rig.judge(tokens(1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket"})
  void aRefundOfWhatHasLapsedMakesNoRoom(String algorithm) {
    Rig rig = rig(rate("100 tokens/minute", "algorithm: " + algorithm));
    JsonNode old = rig.judge(tokens(100));
    allowed(rig.afterSeconds(66).judge(tokens(100)));
    expect("{'settlement':'settled'}", rig.settle(old, input(0)));
    expect("{'status':429,'limits':[{'used':100,'held':100}]}", rig.judge(tokens(1)));
  }

  @Test
  void aSlidingRefundBelongsToThePartThatWasCharged() {
    Rig rig = rig(rate("100 tokens/minute", "algorithm: sliding"));
    JsonNode first = rig.judge(tokens(60));
    rig.afterSeconds(30).judge(tokens(40));
    expect("{'limits':[{'used':50}]}", rig.settle(first, input(10)));
    assertEquals("40", rig.afterSeconds(36).used("r"));
  }

  @Test
  void aBucketBurstsToItsSizeAndRefillsSteadily() {
    Rig rig = rig(rate("6/minute", "algorithm: bucket, burst: 2"));
    allowed(rig.judge(CALL));
    allowed(rig.judge(CALL));
    expect("{'status':429,'retry_after':10}", rig.judge(CALL));
    allowed(rig.afterSeconds(15).judge(CALL));
    expect("{'status':429,'retry_after':5}", rig.judge(CALL));
  }

  @Test
  void aBucketNeverShowsMoreHeldThanUsed() {
    Rig rig = rig(rate("60 tokens/minute", "algorithm: bucket"));
    JsonNode held = rig.judge(tokens(60));
    expect("{'limits':[{'used':10,'held':10}]}", rig.afterSeconds(50).usage(Map.of()));
    expect("{'limits':[{'used':0,'held':0,'remaining':60}]}", rig.settle(held, input(0)));
    allowed(rig.judge(tokens(60)));
    expect("{'status':429}", rig.judge(tokens(1)));
  }

  @Test
  void headersFollowTheTightestEnforcingCounterAndTheLongestWait() {
    Rig rig =
        rig(
            """
        {name: a, check: rate, limit: 2/minute}, {name: b, check: rate, limit: 2/hour},
          {name: c, check: rate, limit: 9/day}, {name: d, check: rate, limit: 1/day, action: log}""");
    expect("{'headers':{'X-RateLimit-Limit':'2','X-RateLimit-Remaining':'1'}}", rig.judge(CALL));
    expect("{'decision':'log','status':200,'retry_after':null}", rig.judge(CALL));
    expect(
        "{'status':429,'retry_after':3600,'headers':{'X-RateLimit-Reset':'1799146800'}}",
        rig.judge(CALL));
    assertEquals("2", rig.used("d"));
  }

  @Test
  void perValuesNeverRunTogetherAndMissingOnesShare() {
    Rig rig = rig(rate("1/minute", "per: [team, user]"));
    for (String scope :
        List.of(
            "'team':'a#b','user':'c'",
            "'team':'a','user':'b#c'",
            "'team':'a'",
            "'user':'a'",
            "'team':'A'",
            "'team':'null','user':'null'",
            "'team':'\\ud800'",
            "'team':'?'",
            "'org':'x'")) {
      allowed(rig.judge("{'content':'hi','scope':{" + scope + "}}"));
    }
    expect("{'status':429}", rig.judge(CALL));
    expect("{'limits':[{'used':1}]}", rig.usage(Map.of("team", "a", "user", "b#c")));
    expect("{'limits':[{'used':0}]}", rig.usage(Map.of("team", "z")));
    assertEquals(400, assertThrows(Rejection.class, () -> rig.usage(Map.of("taem", "a"))).status());
  }

  @Test
  void countsCallsUnlessATypeIsNamed() {
    Rig rig =
        rig(
            rate("9/minute", "algorithm: fixed")
                + ", {name: o, check: rate, limit: 9/minute, when: {type: llm_output}}");
    for (String type : List.of("llm_input", "llm_output", "tool_response", "skill")) {
      allowed(rig.judge("{'type':'" + type + "','content':'hi'}"));
    }
    allowed(rig.judge("{'tool_name':'ls'}"));
    assertEquals("2", rig.used("r"));
    assertEquals("1", rig.used("o"));
  }

  @Test
  void controlsThatShareACounterChargeItOnce() {
    Rig rig =
        rig(
            """
        {name: a, check: rate, limit: 3/minute, counter: s},
          {name: b, check: rate, limit: 2/minute, counter: s, when: {type: tool_call}}""");
    allowed(rig.judge(CALL));
    expect("{'status':200,'limits':[{'used':2},{'used':2}]}", rig.judge("{'tool_name':'ls'}"));
    expect("{'status':429,'reasons':[{'control':'b'}]}", rig.judge("{'tool_name':'ls'}"));
    expect("{'status':200,'limits':[{'used':3}]}", rig.judge(CALL));
  }

  @Test
  void onlyAReplayTakesTheTimestampAsTheClock() {
    Rig rig = rig(rate("1/minute", "algorithm: fixed"));
    String call = "{'content':'hi','timestamp':'2020-01-01T00:%s:00Z'}";
    Caller replay = Caller.replaying(Rig.START);
    allowed(rig.judge(call.formatted("05"), replay));
    allowed(rig.judge(call.formatted("01"), replay));
    allowed(rig.judge(call.formatted("30"), replay));
    expect("{'status':429}", rig.judge(call.formatted("05"), replay));
    allowed(rig.judge(call.formatted("05")));
    expect("{'status':429}", rig.judge(call.formatted("06")));
  }

  @Test
  void theUsageRouteShowsAScopeAndChargesNothing() {
    Rig rig = rig(rate("5/minute", "per: [team]"));
    rig.judge("{'content':'hi','scope':{'team':'a'}}");
    for (int i = 0; i < 2; i++) {
      expect("{'limits':[{'control':'r','used':1,'remaining':4}]}", getUsage(rig, "default"));
    }
    expect("{'status':404}", getUsage(rig, "other"));
  }

  private static JsonNode getUsage(Rig rig, String policy) {
    Map<String, String> query = Map.of("policy", policy, "team", "a");
    Request request = new Request("GET", "/v1/usage", query, Map.of(), new byte[0], null);
    return Json.parse(new Routes(rig.gate(), rig.clock(), 0).handle(request).body());
  }
}
