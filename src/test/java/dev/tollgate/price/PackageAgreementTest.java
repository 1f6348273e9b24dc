package dev.tollgate.price;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.app.BuiltIns;
import dev.tollgate.event.Event;
import dev.tollgate.event.EventReader;
import dev.tollgate.event.Json;
import dev.tollgate.event.Tokens;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Compares with extractUsage and calcPrice of the package that the table comes from. */
class PackageAgreementTest {
  @Test
  void readsAndPricesEveryModelAsThePackageDoes() throws Exception {
    Process node =
        new ProcessBuilder("node", "src/test/node/prices.mjs")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> calls = node.inputReader().lines().toList();
    assertEquals(0, node.waitFor());
    assertTrue(calls.size() > 10_000, calls.size() + " calls");
    for (String line : calls) {
      JsonNode call = Json.parse(line);
      Event event =
          EventReader.read(Json.parse("{\"payload\":" + Json.compact(call.get("payload")) + "}"));
      Tokens tokens = event.usage().tokens();
      assertEquals(tokens(call.get("usage")), tokens, line);
      Price price = BuiltIns.prices().find(event.model(), Instant.parse(call.get("at").asText()));
      compare(call, price, tokens, line);
    }
  }

  private static void compare(JsonNode call, Price price, Tokens tokens, String line) {
    JsonNode prices = call.path("prices");
    if (!hasKey(prices, ".*_mtok|requests_kcount") && !isFree(prices)) {
      assertNull(price, line);
      return;
    }
    assertNotNull(price, line);
    double expected = call.get("total").doubleValue();
    double cost = price.cost(tokens).amount().doubleValue();
    if (onlyMedia(prices, "input") || onlyMedia(prices, "output")) {
      assertTrue(cost >= expected, line);
    } else {
      // A rate is rounded up by less than a pico a token.
      assertEquals(expected, cost, (tokens.total() + 1) * 1e-12, line);
    }
  }

  private static boolean isFree(JsonNode prices) {
    return !prices.isEmpty()
        && prices.properties().stream().allMatch(e -> e.getValue().asText().equals("0"));
  }

  private static boolean onlyMedia(JsonNode prices, String side) {
    return !prices.has(side + "_mtok") && hasKey(prices, side + "_.*_mtok");
  }

  private static boolean hasKey(JsonNode prices, String pattern) {
    return prices.properties().stream().anyMatch(entry -> entry.getKey().matches(pattern));
  }

  private static Tokens tokens(JsonNode usage) {
    return new Tokens(
        usage.path("input_tokens").asLong(),
        usage.path("output_tokens").asLong(),
        usage.path("cache_read_tokens").asLong(),
        usage.path("cache_write_tokens").asLong(),
        usage.path("cache_write_1h_tokens").asLong());
  }
}
