package dev.tollgate.gate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BudgetsTest extends OnBothStores {
  private static final String DOLLAR = "{name: b, check: budget, limit: 1 USD/day}";

  @Test
  void moneyIsExactAndASpentBudgetBlocks() {
    Rig rig = rig(DOLLAR);
    expect("{'status':402,'retry_after':null}", rig.judge(costing("1.01 USD")));
    expect(
        "{'cost':'0.00000105 USD','limits':[{'unit':'USD','used':0.00000105}],'headers':{'X-Budget-Limit':'1','X-Budget-Remaining':'0.99999895'}}",
        rig.judge("{'content':'hi','model':'gpt-4o-mini','estimate':" + input(7) + "}"));
    allowed(rig.judge(costing("0.99999895 USD")));
    expect(
        "{'decision':'block','status':402,'retry_after':50400,'cost':null,'reservation':null,'limits':[{'used':1,'remaining':0}]}",
        rig.judge(tokens(1)));
  }

  @Test
  void onlyAPriceOfZeroPassesASpentBudget() {
    Rig rig = rig(DOLLAR);
    JsonNode held = rig.judge(costing("1 USD"));
    for (int round = 0; round < 2; round++) {
      expect("{'status':402}", rig.judge(tokens(0)));
      expect("{'status':402}", rig.judge(costing("0 USD")));
      allowed(rig.judge("{'content':'hi','model':'free'}"));
      rig.settle(held, "{'cost':'2 USD'}");
    }
  }

  @Test
  void anUnpricedCallIsRefusedAndChargesNothing() {
    Rig rig = rig(DOLLAR + ", {name: r, check: rate, limit: 5/minute}");
    for (String call :
        List.of(
            CALL,
            "{'content':'hi','model':'nobody-knows'}",
            "{'content':'hi','model':'euro'}",
            costing("0.1 EUR"))) {
      expect(
          "{'status':402,'retry_after':null,'reasons':[{'control':'b','code':'unpriced_model'}]}",
          rig.judge(call));
    }
    assertEquals("0", rig.used("r"));
    allowed(rig.judge("{'content':'hi','model':'nobody-knows','estimate':{'cost':'0.1 USD'}}"));
  }

  @Test
  void aPriceIsTheWholeCharge() {
    Rig rig = rig("{name: b, check: budget, limit: 1 USD, price: 0.4 USD}");
    JsonNode held = expect("{'cost':'0.4 USD','limits':[{'resets_at':null}]}", rig.judge(CALL));
    expect("{'limits':[{'used':0.4}]}", rig.settle(held, input(999)));
    expect("{'cost':'0.4 USD'}", rig.judge("{'tool_name':'search'}"));
    expect("{'status':402,'retry_after':null}", rig.after(Duration.ofDays(9_000)).judge(CALL));
  }

  @Test
  void aToolIsChargedOnlyItsEstimateOrTextWhereToolsAreNamed() {
    Rig rig =
        rig(
            DOLLAR
                + ", {name: t, check: budget, limit: 999 tokens}, {name: p, check: budget, limit: 999 tokens, per: [tool]}");
    JsonNode plain = allowed(rig.judge("{'tool_name':'ls','tool_args':'some words here'}"));
    assertNotEquals("0", Rig.amount(plain, "p", "used"));
    assertEquals("0", rig.used("t"));
    assertEquals("0", rig.used("b"));
    expect("{'cost':'0.25 USD'}", rig.judge("{'tool_name':'ls','estimate':{'cost':'0.25 USD'}}"));
  }

  @Test
  void whatAnEstimateLeavesOutIsFilledIn() {
    String control = "{name: t, check: budget, limit: 99999 tokens}";
    String call = "{'content':'hi','estimate':{'input_tokens':6}}";
    expect("{'limits':[{'held':1030}]}", rig(control).judge(call));
    expect("{'limits':[{'held':16}]}", rig("assume_output_tokens: 10", control).judge(call));
    expect(
        "{'limits':[{'held':56}]}",
        rig(control)
            .judge(
                "{'estimate':{'input_tokens':6},'payload':{'model':'m','max_tokens':50,'messages':[{'role':'user','content':'hi'}]}}"));
    JsonNode fromText =
        rig(control)
            .judge("{'content':'" + "word ".repeat(100) + "','estimate':{'output_tokens':0}}");
    assertTrue(Rig.limit(fromText, "t").path("held").asInt() >= 100, fromText::toString);
  }

  @Test
  void warnsFromItsShareOn() {
    Rig rig = rig("{name: b, check: budget, limit: 1 USD/day, warn_at: 80%}");
    expect("{'decision':'allow'}", rig.judge(costing("0.79 USD")));
    expect(
        "{'decision':'alert','status':200,'reasons':[{'control':'b','action':'alert'}]}",
        rig.judge(costing("0.01 USD")));
    expect("{'status':402,'reasons':[{'action':'block'}]}", rig.judge(costing("0.3 USD")));
  }

  @Test
  void anObserverCountsPastItsLimitAndRefusesNothing() {
    Rig rig = rig("{name: b, check: budget, limit: 1 USD/day, action: alert}");
    expect("{'decision':'allow'}", rig.judge(costing("1 USD")));
    expect(
        "{'decision':'alert','status':200,'retry_after':null,'limits':[{'used':4,'remaining':0}],'headers':{'X-Budget-Limit':null}}",
        rig.judge(costing("3 USD")));
    expect(
        "{'decision':'alert','status':200,'reasons':[{'code':'unpriced_model'}]}", rig.judge(CALL));
  }

  @ParameterizedTest
  @CsvSource({
    "month, UTC, 2028-02-01T00:00:00Z, 2028-03-01T00:00:00Z",
    "month, Asia/Kolkata, 2027-11-30T18:30:00Z, 2027-12-31T18:30:00Z",
    "week, UTC, 2027-12-27T00:00:00Z, 2028-01-03T00:00:00Z",
    "day, America/New_York, 2027-03-14T05:00:00Z, 2027-03-15T04:00:00Z",
    "day, America/New_York, 2027-11-07T04:00:00Z, 2027-11-08T05:00:00Z",
    "7d, UTC, 2027-01-07T00:00:00Z, 2027-01-14T00:00:00Z"
  })
  void windowsFollowTheCalendar(String window, String zone, Instant start, Instant end) {
    Rig rig = rig("{name: b, check: budget, limit: 1/%s, time_zone: %s}".formatted(window, zone));
    allowed(rig.at(start.minusMillis(1)).judge(CALL));
    expect("{'status':200,'limits':[{'resets_at':'" + end + "'}]}", rig.at(start).judge(CALL));
    expect("{'retry_after':" + Duration.between(start, end).toSeconds() + "}", rig.judge(CALL));
    expect("{'status':402,'retry_after':1}", rig.at(end.minusMillis(1)).judge(CALL));
    allowed(rig.at(end).judge(CALL));
  }

  @Test
  void badAmountsAre400AndChangeNothing() {
    Rig rig = rig(DOLLAR);
    JsonNode held = rig.judge(tokens(100));
    for (String bad :
        List.of(
            "{'input_tokens':-1}",
            "{'input_tokens':1.5}",
            "{'input_tokens':1e400}",
            "{'input_tokens':'NaN'}",
            "{'input_tokens':9223372036854775807,'output_tokens':9223372036854775807}",
            "{'cost':'-1 USD'}",
            "{'cost':'Infinity USD'}",
            "{'cost':'" + "9".repeat(60) + " USD'}",
            "{'tokns':5}")) {
      expect("{'status':400}", rig.judge("{'content':'hi','model':'m','estimate':" + bad + "}"));
      expect("{'status':400}", rig.settle(held, bad));
    }
    expect("{'limits':[{'used':0.1,'held':0.1}]}", rig.usage(Map.of()));
    expect("{'settlement':'settled'}", rig.settle(held, input(1)));
  }
}
