package dev.tollgate.lambda;

import static dev.tollgate.mask.MaskingTest.filled;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.mask.MaskingTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@NativeTest
class NativeMaskingIT {
  @RegisterExtension final NativeFunction function = new NativeFunction();

  @Test
  void eachPayloadComesBackWithOnlyItsValuesChanged() throws Exception {
    function.policy(MaskingTest.POLICY);
    String values = "+44 20 7946 0958, (415) 555-0132 or AKIA" + "Q3EGUNSAFE7XK2PL";
    for (String payload : MaskingTest.PAYLOADS) {
      JsonNode decision = function.invoke("{\"payload\":" + filled(payload, values) + "}");
      assertEquals(
          filled(payload, "[PHONE], [PHONE] or [AWS_ACCESS_KEY]"),
          Json.asSent(decision.at("/masked/payload")));
    }
  }

  @Test
  void wordsAreFoldedAndCaseBlind() throws Exception {
    function.policy("controls: [{name: w, check: patterns, words: [café], action: mask}]");
    JsonNode decision = function.invoke("{\"content\":\"ＣAFÉ, cafés\"}");
    assertEquals("[PATTERN], cafés", decision.at("/masked/content").asText());
  }
}
