package dev.tollgate.api;

import static dev.tollgate.api.Instance.ADMIN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.app.Settings;
import dev.tollgate.config.ConfigException;
import dev.tollgate.dynamo.Dynalite;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import dev.tollgate.lambda.Handler;
import dev.tollgate.lambda.Invocation;
import dev.tollgate.store.MemoryStore;
import dev.tollgate.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeysTest {
  private static final String HI = "{'content':'hi'}";

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyRouteAnswersEveryKindOfKey(boolean dynamo) throws IOException {
    Rig rig = tiered(dynamo ? Dynalite.freshTable().store() : new MemoryStore(999));
    Instance one = Instance.on(rig);
    Instance two = Instance.on(rig);
    String other = one.key("{'scope':{'team':'b','tier':'pro'}}");
    String free = one.key("{}");
    assertEquals(
        List.of(200, 200, 200, 429),
        Stream.generate(() -> two.send("POST /v1/enforce", free, HI).status()).limit(4).toList());
    assertEquals(
        List.of(200, 200, 200, 200),
        Stream.generate(() -> two.send("POST /v1/enforce", other, HI).status()).limit(4).toList());
    assertEquals(
        200, one.send("DELETE /v1/admin/keys/" + free.substring(3, 19), ADMIN, "").status());
    String policy = "{scope_from: {user: claims.sub}, require: [user], controls: []}";
    assertEquals(200, one.send("PUT /v1/admin/policies/p", ADMIN, policy).status());
    rig.afterSeconds(5);
    assertEquals(
        400,
        two.send("POST /v1/enforce", ADMIN, "{'content':'hi','policy':'p','scope':{'user':'x'}}")
            .status());
    String wrong = other.substring(0, 20) + "0".repeat(64);
    String event = "{'content':'hi','scope':{'team':'a'}}";
    Map<String, Integer> adminStatus =
        Map.of(
            "GET /metrics",
            404,
            "DELETE /v1/admin/keys/{id}",
            404,
            "POST /v1/admin/credits",
            400,
            "POST /v1/admin/suspensions",
            400,
            "DELETE /v1/admin/suspensions",
            400);
    for (String route : two.tollgate().routes().names()) {
      rig.afterSeconds(60); // So that one route does not use up the rate of the next.
      if (route.contains("litellm")) {
        // A response is not counted, which leaves the admin's rate to the other instance.
        String call = "{'input_type':'response','request_data':{'user_api_key_team_id':'a'}}";
        assertEquals(
            List.of(401, 401, 401, 403, 200),
            Stream.of("", wrong, free, other, ADMIN)
                .map(key -> two.send(route, key, call).status())
                .toList());
        continue;
      }
      if (route.endsWith("/portkey") || route.endsWith("/apply")) {
        assertEquals(
            List.of(401, 401, 401, 200, 200),
            Stream.of("", wrong, free, other, ADMIN)
                .map(key -> guardrailStatus(two, route, key))
                .toList(),
            route);
        continue;
      }
      String body = route.startsWith("PUT") ? policy : route.contains("admin") ? "{}" : event;
      if (route.endsWith("claude-code") || route.endsWith("openapi.json")) {
        // The hook refuses with a 200, and neither route reads this event's scope.
        String hook = "{'hook_event_name':'UserPromptSubmit','prompt':'hi'}";
        for (String key : List.of("", wrong, free, other, ADMIN)) {
          Response response = two.send(route, key, hook);
          assertEquals(
              !key.equals(other) && !key.equals(ADMIN),
              response.status() == 401 || Json.parse(response.body()).has("decision"),
              route);
        }
        continue;
      }
      List<Integer> expected =
          route.endsWith("health")
              ? List.of(200, 200, 200, 200, 200)
              : List.of(401, 401, 401, 403, adminStatus.getOrDefault(route, 200));
      assertEquals(
          expected,
          Stream.of("", wrong, free, other, ADMIN)
              .map(key -> two.send(route.replace("{name}", "p"), key, body).status())
              .toList(),
          route);
    }
  }

  @Test
  void aShortAdminKeyStopsTheStart() {
    for (String key : List.of("short", " ")) {
      assertThrows(
          ConfigException.class, () -> Settings.fromEnvironment(Map.of("TOLLGATE_ADMIN_KEY", key)));
    }
  }

  @Test
  void oneKeysIdsAndReservationsAreNoUseToAnother() throws IOException {
    Instance instance = Instance.on(tiered(new MemoryStore(999)));
    instance.send("PUT /v1/admin/policies/p", ADMIN, "controls: [{name: c, check: credits}]");
    String topUp = "{'id':'t','policy':'p','control':'c','scope':{},'amount':'5 USD'}";
    assertEquals(200, instance.send("POST /v1/admin/credits", ADMIN, topUp).status());
    String mine = instance.key("{'policy':'p'}");
    String theirs = instance.key("{'policy':'p'}");
    String call = "{'id':1,'estimate':{'cost':'1 USD'}}";
    JsonNode held = Json.parse(instance.send("POST /v1/enforce", mine, call).body());
    assertEquals(
        2,
        Json.parse(instance.send("POST /v1/enforce", theirs, call).body())
            .at("/limits/0/used")
            .asInt());
    String settle = "{'type':'settle','reservation':" + held.get("reservation") + "}";
    assertEquals(
        List.of("unknown", "settled"),
        Stream.of(theirs, mine)
            .map(
                key ->
                    Json.parse(instance.send("POST /v1/enforce", key, settle).body())
                        .path("settlement")
                        .asText())
            .toList());
  }

  @Test
  void anAdminSuspendsAndLiftsOverHttp() throws IOException {
    Instance instance = Instance.on(tiered(new MemoryStore(999)));
    instance.send(
        "PUT /v1/admin/policies/default",
        ADMIN,
        "controls: [{name: b, check: breaker, limit: 5/m}]");
    String which = "{'control':'b','scope':{}}";
    instance.send("POST /v1/admin/suspensions", ADMIN, which);
    assertEquals(429, instance.send("POST /v1/enforce", ADMIN, HI).status());
    instance.send("DELETE /v1/admin/suspensions", ADMIN, which);
    assertEquals(200, instance.send("POST /v1/enforce", ADMIN, HI).status());
  }

  @Test
  void anEventCannotOverrideVerifiedClaims() throws IOException {
    Rig rig =
        Rig.of(
            "{scope_from: {user: claims.sub}, controls: [{name: a, check: access, attribute: user, allow: ann}]}",
            new MemoryStore(9));
    Handler handler = new Handler(new Routes(rig.gate(), rig.clock(), 0), rig.clock());
    for (String user : List.of("ann", "bo")) {
      ObjectNode envelope =
          Invocation.HTTP_API.wrap(
              "POST", "/v1/enforce", "{\"content\":\"hi\",\"scope\":{\"user\":\"ann\"}}");
      envelope.withObject("/requestContext/authorizer/jwt/claims").put("sub", user);
      assertEquals(
          user.equals("ann") ? 200 : 403,
          Invocation.invoke(handler, envelope).get("statusCode").asInt());
    }
  }

  /** Portkey's answer is always a 200, with the status of a refusal inside. */
  private static int guardrailStatus(Instance instance, String route, String key) {
    String body =
        "{'request':{'json':{'prompt':'hi'}},'source':'INPUT','content':[{'text':{'text':'hi'}}]}";
    Response response = instance.send(route.replace("{policy}", "default"), key, body);
    return Json.parse(response.body()).at("/data/status").asInt(response.status());
  }

  private static Rig tiered(Store store) throws IOException {
    return Rig.of(Files.readString(Path.of("examples/policies/tiered-keys.yaml")), store);
  }
}
