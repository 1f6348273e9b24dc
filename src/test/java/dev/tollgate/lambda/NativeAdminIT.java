package dev.tollgate.lambda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.dynamo.Dynalite;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@NativeTest
class NativeAdminIT {
  private static final String ADMIN = "a".repeat(32);

  @RegisterExtension final NativeFunction function = new NativeFunction();

  @Test
  void aKeyMeetsItsStoredPolicyAndIsAudited() throws Exception {
    function.with(Dynalite.freshTable().environment()).with(Map.of("TOLLGATE_ADMIN_KEY", ADMIN));
    String policy =
        "controls: [{name: a, check: access, attribute: destination, deny: xn--bcher-kva.example}]";
    assertEquals(200, send("PUT", "/v1/admin/policies/p", ADMIN, policy).get("statusCode").asInt());
    String key =
        Invocation.body(send("POST", "/v1/admin/keys", ADMIN, "{\"policy\":\"p\"}"))
            .get("key")
            .asText();
    JsonNode decision =
        Invocation.body(
            send(
                "POST",
                "/v1/enforce",
                key,
                "{\"tool_args\":{\"url\":\"https://Bücher.example/\"}}"));
    assertEquals("access_denied", decision.at("/reasons/0/code").asText(), decision::toString);
    assertTrue(function.log().contains("CloudWatchMetrics"));
  }

  private JsonNode send(String method, String path, String key, String body) throws Exception {
    ObjectNode envelope = Invocation.HTTP_API.wrap(method, path, body);
    envelope.withObject("/headers").put("x-api-key", key);
    return function.invoke(envelope);
  }
}
