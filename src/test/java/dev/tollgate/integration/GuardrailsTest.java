package dev.tollgate.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.api.Request;
import dev.tollgate.api.Response;
import dev.tollgate.api.Routes;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.MemoryStore;
import dev.tollgate.store.Store;
import dev.tollgate.work.CheckFailure;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Portkey's webhook and Bedrock's ApplyGuardrail, through the routes. */
class GuardrailsTest {
  private static final String PORTKEY = "/v1/hooks/portkey";
  private static final String BEDROCK = "/guardrail/default/version/1/apply";
  private static final String SECRET = "Use AKIAIOSFODNN7EXAMPLE";
  private static final String MASKED = "Use [AWS_ACCESS_KEY]";
  private static final String POLICY =
      """
      controls:
        - {name: keys, check: secrets}
        - {name: words, check: patterns, words: [project x]}
        - {name: calls, check: rate, limit: 100/day}
      """;

  private Rig rig = Rig.of(POLICY, new MemoryStore(999));

  @Test
  void portkeyPassesAndChargesOnlyBeforeTheCall() {
    assertEquals(json("{'verdict':true}"), portkey(before("hi")));
    assertEquals(json("{'verdict':true}"), portkey(after("hello")));
    assertEquals("1", rig.used("calls"));
  }

  @Test
  void portkeyBlocksOnEitherSideWithOrWithoutAnEventType() {
    for (String hook : List.of(before("project x"), after("project x"))) {
      assertRefused(403, portkey(hook));
      assertRefused(403, portkey(hook.replace("eventType", "other")));
    }
  }

  @Test
  void portkeyMasksTheWholeBodyOfItsSide() {
    assertEquals(
        json(before(MASKED)).at("/request/json"),
        portkey(before(SECRET)).at("/transformedData/request/json"));
    assertEquals(
        json(after(MASKED)).at("/response/json"),
        portkey(after(SECRET)).at("/transformedData/response/json"));
  }

  @Test
  void portkeysMetadataIsNoIdentity() {
    rig = rig.sibling("{require: [user], controls: []}");
    assertRefused(400, portkey(before("hi")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{",
        "[]",
        "{}",
        "{'eventType':1}",
        "{'source':'INPUT','content':[{'text':'a'}]}"
      })
  void malformedInputIsRefused(String body) {
    assertRefused(400, portkey(body));
    assertThrown(400, "ValidationException", post(BEDROCK, body, Map.of()));
  }

  @Test
  void aStoreFailureIsRefused() {
    Object down =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Store.class},
            (store, method, arguments) -> {
              if (method.getName().equals("isLocal")) {
                return true;
              }
              throw new CheckFailure("The store is down.");
            });
    rig = Rig.of(POLICY, (Store) down);
    assertRefused(503, portkey(before("hi")));
    assertThrown(503, "ServiceUnavailableException", post(BEDROCK, apply("INPUT", "hi"), Map.of()));
  }

  @Test
  void anUnreadBodyIsRefusedInTheRoutesOwnForm() {
    assertRefused(413, Json.parse(routes().tooLarge("POST", PORTKEY).body()));
    assertThrown(413, "ValidationException", routes().tooLarge("POST", BEDROCK));
  }

  @ParameterizedTest
  @ValueSource(strings = {"INPUT", "OUTPUT"})
  void bedrockPassesBlocksAndMasks(String source) {
    JsonNode passed = bedrock(source, "hi");
    assertEquals("NONE", passed.path("action").asText());
    assertEquals(json("[]"), passed.get("outputs"));

    JsonNode blocked = bedrock(source, "project x");
    assertEquals("GUARDRAIL_INTERVENED", blocked.path("action").asText());
    assertEquals("BLOCKED", blocked.at("/assessments/0/topicPolicy/topics/0/action").asText());

    JsonNode masked = bedrock(source, SECRET);
    assertEquals("GUARDRAIL_INTERVENED", masked.path("action").asText());
    assertEquals(json("[{'text':'first'},{'text':'" + MASKED + "'}]"), masked.get("outputs"));
    assertEquals(
        "ANONYMIZED",
        masked.at("/assessments/0/sensitiveInformationPolicy/regexes/0/action").asText());
  }

  @Test
  void bedrockChargesARetryOnceAndOutputNever() {
    for (String id : List.of("a", "a", "b")) {
      post(BEDROCK, apply("INPUT", "hi"), Map.of(ApplyGuardrail.INVOCATION_ID, id));
      bedrock("OUTPUT", "hello");
    }
    assertEquals("2", rig.used("calls"));
  }

  @Test
  void anArnNamesThePolicy() {
    String path =
        "/guardrail/arn%3Aaws%3Abedrock%3Aus-east-1%3A1%3Aguardrail%2FID/version/DRAFT/apply";
    String body = apply("INPUT", "hi");
    assertEquals(200, post(path.replace("ID", "default"), body, Map.of()).status());
    assertThrown(404, "ResourceNotFoundException", post(path, body, Map.of()));
  }

  private static void assertRefused(int status, JsonNode answer) {
    assertFalse(answer.required("verdict").asBoolean());
    assertEquals(status, answer.at("/data/status").asInt(), answer.toString());
  }

  private static void assertThrown(int status, String type, Response response) {
    assertEquals(status, response.status());
    assertEquals(type, response.headers().get("x-amzn-ErrorType"));
    assertTrue(Json.parse(response.body()).path("message").isTextual());
  }

  private static String before(String text) {
    return """
        {'eventType':'beforeRequestHook','metadata':{'user':'ann','_user':'ann'},
         'request':{'json':{'model':'gpt-4o','messages':[{'role':'user','content':'%s'},
           {'role':'user','content':'last'}]},'text':'last'},
         'response':{'json':{},'text':'','statusCode':null}}"""
        .formatted(text);
  }

  private static String after(String text) {
    return """
        {'eventType':'afterRequestHook','request':{'json':{'model':'gpt-4o'}},
         'response':{'json':{'choices':[{'message':{'role':'assistant','content':'%s'}}],
           'usage':{'prompt_tokens':5,'completion_tokens':2}},'statusCode':200}}"""
        .formatted(text);
  }

  private static String apply(String source, String text) {
    return """
        {'source':'%s','novel':null,'content':[{'text':{'text':'first'}},
         {'image':{'format':'png'}},{'text':{'text':'%s','qualifiers':['query']}}]}"""
        .formatted(source, text);
  }

  private JsonNode portkey(String body) {
    Response response = post(PORTKEY, body, Map.of());
    assertEquals(200, response.status());
    return Json.parse(response.body());
  }

  private JsonNode bedrock(String source, String text) {
    return Json.parse(post(BEDROCK, apply(source, text), Map.of()).body());
  }

  private Response post(String path, String body, Map<String, String> headers) {
    byte[] bytes = body.replace('\'', '"').getBytes(UTF_8);
    return routes().handle(new Request("POST", path, Map.of(), headers, bytes, null));
  }

  private Routes routes() {
    return new Routes(rig.gate(), rig.clock(), 0);
  }

  private static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"'));
  }
}
