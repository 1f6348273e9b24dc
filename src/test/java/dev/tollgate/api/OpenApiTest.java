package dev.tollgate.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.tollgate.app.Settings;
import dev.tollgate.app.Tollgate;
import java.io.IOException;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OpenApiTest {
  private static final String ADMIN = "a".repeat(32);
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final String POLICY =
      """
      {'controls':[{'name':'p','check':'pii'},{'name':'w','check':'patterns','words':['zebra']},
       {'name':'c','check':'credits','when':{'type':'tool_call'}},
       {'name':'r','check':'rate','limit':'99/m'},{'name':'b','check':'breaker','limit':'99/m'}]}""";

  private final Routes routes =
      Tollgate.start(
              Settings.fromEnvironment(Map.of("TOLLGATE_ADMIN_KEY", ADMIN)), Clock.systemUTC())
          .routes();
  private final Map<String, JsonNode> operations = new HashMap<>();
  private JsonNode document;

  @BeforeEach
  void readTheDescription() throws IOException {
    document = MAPPER.readTree(send("GET /v1/openapi.json", "", ADMIN, "").body());
    for (var path : document.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        String route = method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey();
        operations.put(unnamed(route), method.getValue());
      }
    }
  }

  @Test
  void everyRouteIsDescribed() {
    assertEquals(
        List.of(),
        routes.names().stream().filter(name -> !operations.containsKey(unnamed(name))).toList());
  }

  @Test
  void everyRoutesAnswerToBadInputFits() throws IOException {
    for (String route : routes.names()) {
      for (String key : List.of("", ADMIN)) {
        fitting(route, send(route, "default", key, "{"));
      }
    }
  }

  @Test
  void realAnswersFit() throws IOException {
    ok("PUT /v1/admin/policies/{}", "default", POLICY);
    ok("POST /v1/admin/credits", "", "{'id':'t','control':'c','scope':{},'amount':'5 USD'}");
    for (String text : List.of("hello", "ann@example.com", "zebra")) {
      String event = "{'id':'1','content':'" + text + "'}";
      ok("POST /v1/evaluate", "", event);
      ok(
          "POST /v1/evaluate",
          "",
          "[" + event + ",{},{'tool_name':'t','estimate':{'cost':'1 USD'}}]");
      fitting("POST /v1/enforce", send("POST /v1/enforce", "", ADMIN, event));
      // The protocols accept unknown fields, so one body serves them all.
      String body =
          """
          {'hook_event_name':'PreToolUse','tool_name':'t','tool_input':{'a':'@@'},
           'input_type':'request','texts':['@@'],'source':'INPUT','content':[{'text':{'text':'@@'}}],
           'eventType':'beforeRequestHook',
           'request':{'text':'@@','json':{'messages':[{'role':'user','content':'@@'}]}}}"""
              .replace("@@", text);
      for (String route : routes.names()) {
        if (route.contains("/hooks/") || route.contains("guardrail")) {
          ok(route, route.contains("{") ? "default" : "", body);
        }
      }
    }
    String id = ok("POST /v1/admin/keys", "", "{}").get("id").asText();
    for (String route : routes.names()) {
      if (route.startsWith("GET /v1")) {
        ok(route, "default", "");
      }
    }
    ok("POST /v1/admin/suspensions", "", "{'control':'b','scope':{}}");
    ok("DELETE /v1/admin/suspensions", "", "{'control':'b','scope':{}}");
    ok("DELETE /v1/admin/keys/{}", id, "");
    ok("DELETE /v1/admin/policies/{}", "default", "");
  }

  @Test
  void aWrongAnswerDoesNotFit() throws IOException {
    assertFalse(faults("POST /v1/evaluate", 200, MAPPER.readTree("{\"allowed\":true}")).isEmpty());
  }

  private JsonNode ok(String route, String parameter, String body) throws IOException {
    Response response = send(route, parameter, ADMIN, body);
    assertEquals(200, response.status(), route + new String(response.body(), UTF_8));
    return fitting(route, response);
  }

  private JsonNode fitting(String route, Response response) throws IOException {
    JsonNode answer = MAPPER.readTree(response.body());
    if (!route.startsWith("HEAD")) {
      assertEquals(Set.of(), faults(route, response.status(), answer), route + " " + answer);
    }
    return answer;
  }

  private Set<?> faults(String route, int status, JsonNode answer) {
    JsonNode response =
        operations.get(unnamed(route)).at(status == 200 ? "/responses/200" : "/responses/default");
    if (response.has("$ref")) {
      response = document.at(response.get("$ref").asText().substring(1));
    }
    ObjectNode schema = response.requiredAt("/content/application~1json/schema").deepCopy();
    schema.set("components", document.get("components"));
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(schema)
        .validate(answer);
  }

  private Response send(String route, String parameter, String key, String body) {
    String[] parts =
        unnamed(route).replace("version/{}", "version/1").replace("{}", parameter).split(" ", 2);
    byte[] bytes = body.replace('\'', '"').getBytes(UTF_8);
    return routes.handle(
        new Request(parts[0], parts[1], Map.of(), Map.of("x-api-key", key), bytes, null));
  }

  private static String unnamed(String route) {
    return route.replaceAll("\\{[^}]*}", "{}");
  }
}
