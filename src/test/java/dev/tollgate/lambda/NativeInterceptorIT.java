package dev.tollgate.lambda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@NativeTest
class NativeInterceptorIT {
  private static final String CALL =
      """
      {"interceptorInputVersion":"1.0","mcp":{"gatewayRequest":{"body":{"jsonrpc":"2.0","id":4,
       "method":"tools/call","params":{"name":"crm___find","arguments":{"q":"WORD"}}}}}}""";

  @RegisterExtension final NativeFunction function = new NativeFunction();

  @Test
  void aToolCallIsPassedOrRefused() throws Exception {
    function.policy("controls: [{name: w, check: patterns, words: [forbidden]}]");
    JsonNode passed = function.invoke(CALL.replace("WORD", "rivers"));
    assertEquals(
        "rivers", passed.at("/mcp/transformedGatewayRequest/body/params/arguments/q").asText());
    JsonNode refused = function.invoke(CALL.replace("WORD", "forbidden"));
    assertTrue(refused.at("/mcp/transformedGatewayResponse/body/result/isError").asBoolean());
  }
}
