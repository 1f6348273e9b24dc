package dev.tollgate.event;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.money.Money;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UsageTest {
  @Test
  void readsEachShape() {
    Map.of(
            "{'inputTokens':10,'output_tokens':2.0,'cache_read_tokens':3,'cache_write_tokens':4}",
                new Tokens(10, 2, 3, 4, 0),
            "{'prompt_tokens':8,'total_tokens':8}", Tokens.of(8, 0),
            "{'prompt_tokens':8,'completion_tokens':2,'total_tokens':15,'prompt_tokens_details':null,'cost':0.1}",
                Tokens.of(8, 7),
            "{'input_tokens':8,'output_tokens':2,'cache_read_input_tokens':null,'service_tier':'standard','new':1}",
                Tokens.of(8, 2),
            "{'inputTokens':8,'outputTokens':2,'totalTokens':10}", Tokens.of(8, 2),
            "{'inputTokens':8,'outputTokens':2,'cacheWriteInputTokens':5,'cacheDetails':[{'ttl':'1h','inputTokens':3}]}",
                new Tokens(13, 2, 0, 5, 3),
            "{'promptTokenCount':8,'totalTokenCount':8,'promptTokensDetails':[]}", Tokens.of(8, 0))
        .forEach(
            (sent, tokens) ->
                assertEquals(
                    new Usage(tokens, null), read("{'usage':" + sent + "}").usage(), sent));
    assertEquals(new Usage(null, Money.parse("1 EUR")), read("{'usage':{'cost':'1 EUR'}}").usage());
    assertTrue(read("{'usage':{'input_tokens':0}}").usage().isZero());
  }

  @Test
  void whatIsNotUnderstoodIsNeverZero() {
    for (String usage :
        List.of(
            "{}",
            "{'tokens':5}",
            "{'total_tokens':5}",
            "{'input_tokens':1,'ouput_tokens':1}",
            "{'input_tokens':null}",
            "{'input_tokens':-1}",
            "{'input_tokens':1.5}",
            "{'input_tokens':'NaN'}",
            "{'input_tokens':1e999999999}",
            "{'input_tokens':1000000000001}",
            "{'input_tokens':1,'cache_read_tokens':2}",
            "{'input_tokens':1,'inputTokens':2}",
            "{'prompt_tokens':1,'completion_tokns':2}",
            "{'prompt_tokens':1,'total_tokens':1,'output_tokens':9}",
            "{'cache_read_input_tokens':1}",
            "{'cost':0.02}",
            "{'cost':'-1 USD'}")) {
      assertBad("{'usage':" + usage + "}");
      assertBad("{'estimate':" + usage.replace("{}", "[]").replace("null", "true") + "}");
      assertBad("{'payload':{'choices':[],'usage':" + usage + "}}");
    }
    assertBad("{'type':'settle','model':'m'}");
    assertBad("{'payload':{'max_tokens':1000000000000,'n':1000000000000}}");
  }

  @Test
  void takesTheCapFromThePayloadUnlessTheEstimateHasOne() {
    for (String payload :
        List.of(
            "{'max_completion_tokens':20,'n':3}",
            "{'max_tokens':60,'n':null}",
            "{'max_output_tokens':60}",
            "{'inferenceConfig':{'maxTokens':60}}",
            "{'generationConfig':{'maxOutputTokens':30,'candidateCount':2}}")) {
      assertEquals(60, read("{'payload':" + payload + "}").outputCap(), payload);
      assertEquals(
          5, read("{'estimate':{'output_tokens':5},'payload':" + payload + "}").outputCap());
    }
    assertNull(read("{'payload':{'max_tokens':-1}}").outputCap());
  }

  @Test
  void onlyAModelsPayloadGivesModelAndUsage() {
    assertEquals("own", read("{'model':'own','payload':{'model':'other'}}").model());
    assertNull(read("{'payload':{'messages':[],'usage':{'include':true}}}").usage());
    Event tool = read("{'type':'tool_response','payload':{'model':'T','usage':'Drive it.'}}");
    assertNull(tool.model());
    assertNull(tool.usage());
  }

  @Test
  void base64IsTextExceptAsAnAttachment() {
    String data = "iVBORw0KGgo1".repeat(10_000);
    for (String part :
        List.of(
            "{'image_url':{'url':'data:image/png;base64,%s'}}",
            "{'source':{'type':'base64','data':'%s'}}",
            "{'image':{'source':{'bytes':'%s'}}}",
            "{'inlineData':{'mimeType':'audio/wav','data':'%s'}}")) {
      long tokens = read("{'payload':[" + part.formatted(data) + "]}").estimatedInputTokens();
      assertEquals(InputTokens.ATTACHMENT + 50, tokens, 50, part);
    }
    assertTrue(
        read("{'payload':{'text':'data:image/png;base64," + data + "'}}").estimatedInputTokens()
            > 90_000);
  }

  private static void assertBad(String event) {
    assertEquals(400, assertThrows(Rejection.class, () -> read(event), event).status());
  }

  private static Event read(String event) {
    return EventReader.read(Json.parse(event.replace('\'', '"')));
  }
}
