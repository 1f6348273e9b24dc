package dev.tollgate.lambda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The validator and its meta-schemas are whole in the native binary. */
@NativeTest
class NativeJsonIT {
  @RegisterExtension final NativeFunction function = new NativeFunction();

  @Test
  void aSchemaNamesEachFailingPath() throws Exception {
    function.policy(
        """
        controls:
          - name: order
            check: json
            schema:
              $defs: {code: {type: string, pattern: "^[A-Z]{3}$"}}
              properties:
                codes: {items: {$ref: "#/$defs/code"}}
                at: {format: date-time}
        """);
    JsonNode good =
        function.invoke("{\"output\":{\"codes\":[\"ABC\"],\"at\":\"2027-01-05T10:00:00Z\"}}");
    assertEquals(1, good.at("/scores/order").asInt(), good::toString);

    JsonNode bad = function.invoke("{\"output\":{\"codes\":[\"ABC\",\"x\"],\"at\":\"soon\"}}");
    String message = bad.at("/reasons/0/message").asText();
    assertEquals(403, bad.path("status").asInt(), bad::toString);
    assertTrue(message.contains("$.codes[1] fails pattern"), message);
    assertTrue(message.contains("$.at fails format"), message);
  }
}
