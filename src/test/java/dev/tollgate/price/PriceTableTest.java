package dev.tollgate.price;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.app.BuiltIns;
import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.event.Tokens;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PriceTableTest {
  private static final Instant AT = Instant.parse("2026-11-01T12:00:00Z");
  private static final PriceTable TABLE = BuiltIns.prices();

  @Test
  void knowsNamesAsCallersWriteThem() {
    String sonnet = "anthropic.claude-sonnet-4-5-20250929-v1:0";
    Map.of(
            "0.00015 USD",
                List.of(
                    " GPT-4o-mini",
                    "gpt-4o-mini-2024-07-18",
                    "gpt-4o-mini-20240718",
                    "openai/gpt-4o-mini",
                    "openai:gpt-4o-mini",
                    "azure/gpt-4o-mini",
                    "openrouter/openai/gpt-4o-mini"),
            "0.003 USD",
                List.of(
                    "claude-sonnet-4-5-20250929",
                    "vertex_ai/claude-sonnet-4-5@20250929",
                    "global." + sonnet),
            "0.0033 USD",
                List.of(
                    sonnet,
                    "us." + sonnet,
                    "bedrock/converse/" + sonnet,
                    "arn:aws:bedrock:us-east-1::foundation-model/" + sonnet,
                    "arn:aws:bedrock:eu-west-1:111122223333:inference-profile/eu." + sonnet),
            "0.0003 USD",
                List.of(
                    "models/gemini-2.5-flash",
                    "gemini/gemini-2.5-flash",
                    "projects/p/locations/l/publishers/google/models/gemini-2.5-flash"))
        .forEach(
            (cost, names) ->
                names.forEach(
                    name -> assertEquals(cost, cost(TABLE, name, Tokens.of(1000, 0)), name)));
  }

  @Test
  void doesNotGuess() {
    for (String name :
        List.of(
            "",
            "gpt-4o-mimi",
            "my-proxy/claude-sonnet-4-5",
            "groq/gpt-4o",
            "whisper-1",
            "x".repeat(9999),
            "arn:aws:bedrock:us-east-1:111122223333:application-inference-profile/abc")) {
      assertNull(TABLE.find(name, AT), name);
    }
    assertNull(PriceTable.EMPTY.find("gpt-4o", AT));
  }

  @Test
  void isExactForFewTokensAndAtATiersEdge() {
    assertEquals("0.00000105 USD", cost(TABLE, "gpt-4o-mini", Tokens.of(7, 0)));
    assertEquals("0.25 USD", cost(TABLE, "gemini-2.5-pro", Tokens.of(200_000, 0)));
    assertEquals("0.5000025 USD", cost(TABLE, "gemini-2.5-pro", Tokens.of(200_001, 0)));
    assertEquals("15000000 USD", cost(TABLE, "claude-sonnet-4-0", Tokens.of(0, Tokens.MAX)));
  }

  @Test
  void ownPricesAddAndOverride() {
    PriceTable table =
        own(
            "Mine: {input: 3 EUR, output: 15 EUR, cache_read: 1 EUR}\ngpt-4o-mini: {input: 0 USD, output: 0 USD}");
    assertEquals("0.000041 EUR", cost(table, "mine", new Tokens(10, 1, 2, 3, 1)));
    assertTrue(table.find("openai/gpt-4o-mini-2024-07-18", AT).isFree());
    assertFalse(table.find("gpt-4o", AT).isFree());
    assertFalse(TABLE.find("gpt-4o-mini", AT).isFree());
  }

  @Test
  void aBadOwnPriceNamesItsLineAndCause() {
    Map.of(
            "{input: 0.0000001 USD, output: 1 USD}", "6 decimals",
            "{input: 1 USD, output: 1 EUR}", "one currency",
            "{input: 1 USD}", "\"output\" is required",
            "{input: 1, output: 1}", "currency",
            "{input: 1 USD, output: 1 USD, cache_raed: 1 USD}", "cache_read")
        .forEach(
            (entry, cause) -> {
              String message =
                  assertThrows(ConfigException.class, () -> own("\nm: " + entry)).getMessage();
              assertTrue(message.contains("p.yaml:2") && message.contains(cause), message);
            });
  }

  private static PriceTable own(String yaml) {
    return TABLE.withOwn(Setting.parse("p.yaml", yaml));
  }

  private static String cost(PriceTable table, String model, Tokens tokens) {
    Price price = table.find(model, AT);
    return price == null ? "unpriced" : price.cost(tokens).toString();
  }
}
