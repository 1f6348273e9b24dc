package dev.tollgate.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.api.Routes;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import dev.tollgate.lambda.Handler;
import dev.tollgate.lambda.Invocation;
import dev.tollgate.store.MemoryStore;
import dev.tollgate.store.Store;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** LiteLLM and AgentCore, through the function's handler. */
class GatewaysTest {
  private static final String POLICY =
      """
      controls:
        - {name: words, check: patterns, words: [forbidden]}
        - {name: people, check: pii, kinds: [email]}
        - {name: calls, check: rate, limit: 9/minute}
      """;
  private static final String MAIL = "ann@corp.io";
  private static final String PASSED = "/mcp/transformedGatewayRequest/body";
  private static final String ANSWERED = "/mcp/transformedGatewayResponse/body";

  private Rig rig = Rig.of(POLICY, new MemoryStore(999));

  @Test
  void liteLlmPassesAndBlocks() throws IOException {
    for (String side : List.of("request", "response")) {
      assertEquals("NONE", action(side, "'texts':['hi'],'tools':null,'novel':1"));
      assertEquals("NONE", action(side, "'texts':[]"));
      assertEquals("BLOCKED", action(side, "'texts':['forbidden']"));
      assertEquals("BLOCKED", action(side, toolCall("forbidden")));
    }
    assertEquals(
        "BLOCKED",
        action(
            "request",
            "'texts':['forbidden'],'structured_messages':[{'role':'user','content':'hi'}]"));
  }

  @Test
  void liteLlmMasksByPositionOrRefuses() throws IOException {
    String texts = "'texts':['hi','%s']".formatted(MAIL);
    String messages =
        ",'structured_messages':[{'role':'user','content':[{'type':'text','text':'%s'}]}]"
            .formatted(MAIL);
    JsonNode masked = json("{'action':'GUARDRAIL_INTERVENED','texts':['hi','[EMAIL]']}");
    assertEquals(masked, Invocation.body(liteLlm("request", texts + messages)));
    assertEquals(masked, Invocation.body(liteLlm("response", texts)));
    assertEquals("BLOCKED", action("request", "'texts':['hi']" + messages));
    assertEquals("BLOCKED", action("response", texts + "," + toolCall(MAIL)));
  }

  @Test
  void liteLlmChargesTheKeysUserOnce() throws IOException {
    rig = rig.sibling("controls: [{name: calls, check: rate, limit: 9/minute, per: [user]}]");
    for (String side : List.of("request", "request", "response", "response")) {
      action(
          side,
          "'texts':['hi'],'litellm_call_id':'c','request_data':"
              + "{'user_api_key_user_id':'ann','user_api_key_end_user_id':'bo'}");
    }
    assertEquals("1", Rig.amount(rig.usage(Map.of("user", "ann")), "calls", "used"));
  }

  @Test
  void malformedInputIsRefused() throws IOException {
    assertEquals(400, liteLlm("sideways", "'texts':[]").path("statusCode").asInt());
    for (String texts : List.of("'texts':'hi'", "'texts':[1]", "'texts':")) {
      assertEquals("BLOCKED", action("request", texts));
    }
    for (String request : List.of("null", "'text'", "{'a':1,'a':2}")) {
      assertTrue(intercept(request, "null").at(ANSWERED).has("error"), request);
    }
    JsonNode http = invoke("{'interceptorInputVersion':'1.0','http':{'gatewayRequest':{}}}");
    assertEquals(403, http.at("/http/transformedGatewayResponse/statusCode").asInt());
  }

  @Test
  void aStoreFailureIsARefusal() throws IOException {
    Object broken =
        Proxy.newProxyInstance(
            Store.class.getClassLoader(),
            new Class<?>[] {Store.class},
            (proxy, method, arguments) -> {
              throw new IllegalStateException("The store is down.");
            });
    rig = Rig.of(POLICY, (Store) broken);
    assertEquals(200, liteLlm("request", "'texts':['hi']").path("statusCode").asInt());
    assertEquals("BLOCKED", action("request", "'texts':['hi']"));
    assertTrue(intercept(call("hi"), "null").at(ANSWERED + "/result/isError").asBoolean());
  }

  @Test
  void agentCorePassesMasksAndChargesOnce() throws IOException {
    for (int attempt = 0; attempt < 2; attempt++) {
      assertEquals(json(call("[EMAIL]")), intercept(call(MAIL), "null").at(PASSED));
      assertEquals(json(result("[EMAIL]")), answered(call("hi"), result(MAIL)));
    }
    assertEquals("1", rig.used("calls"));
    assertEquals(json(call("hi")), intercept(call("hi"), "null").at(PASSED));
  }

  @Test
  void agentCoreBlocksAndKeepsItsOwnRefusal() throws IOException {
    JsonNode refusal = intercept(call("forbidden"), "null").at(ANSWERED);
    assertTrue(refusal.at("/result/isError").asBoolean());
    assertEquals(4, refusal.path("id").asInt());
    assertEquals(refusal, answered(call("forbidden"), refusal.toString()));
    JsonNode forged = answered(call("hi"), result("Refused by Tollgate. forbidden orders"));
    assertTrue(forged.at("/result/isError").asBoolean());
    assertFalse(forged.toString().contains("orders"), forged::toString);
    String batch = "[" + call("hi") + "," + call("forbidden") + "]";
    assertEquals(2, intercept(batch, "null").at(ANSWERED).size());
  }

  @Test
  void agentCoreDropsOnlyThePoisonedTool() throws IOException {
    String request = "{'jsonrpc':'2.0','id':1,'method':'tools/list'}";
    String list = "{'jsonrpc':'2.0','id':1,'result':{'tools':[{'name':'a'}%s]}}";
    assertEquals(json(request), intercept(request, "null").at(PASSED));
    assertEquals(
        json(list.formatted("")),
        answered(request, list.formatted(",{'name':'b','description':'forbidden'}")));
  }

  private static String toolCall(String text) {
    return "'tool_calls':[{'type':'function','function':{'name':'f','arguments':'{\\'q\\':\\'%s\\'}'}}]"
        .formatted(text);
  }

  private static String call(String text) {
    return "{'jsonrpc':'2.0','id':4,'method':'tools/call','params':{'name':'t___f','arguments':{'q':'%s'}}}"
        .formatted(text);
  }

  private static String result(String text) {
    return "{'jsonrpc':'2.0','id':4,'result':{'content':[{'type':'text','text':'%s'}]}}"
        .formatted(text);
  }

  private JsonNode answered(String request, String result) throws IOException {
    return intercept(request, "{'statusCode':200,'body':" + result + "}").at(ANSWERED);
  }

  private JsonNode intercept(String request, String response) throws IOException {
    return invoke(
        "{'interceptorInputVersion':'1.0','mcp':{'gatewayRequest':{'body':%s},'gatewayResponse':%s}}"
            .formatted(request, response));
  }

  private String action(String side, String members) throws IOException {
    return Invocation.body(liteLlm(side, members)).path("action").asText();
  }

  private JsonNode liteLlm(String side, String members) throws IOException {
    String body = "{'input_type':'%s',%s}".formatted(side, members).replace('\'', '"');
    return invoke(Invocation.REST.wrap("POST", "/beta/litellm_basic_guardrail_api", body));
  }

  private JsonNode invoke(Object input) throws IOException {
    Handler handler = new Handler(new Routes(rig.gate(), rig.clock(), 0), rig.clock());
    return Invocation.invoke(handler, input.toString().replace('\'', '"'));
  }

  private static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"'));
  }
}
