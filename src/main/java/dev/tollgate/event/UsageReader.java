package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.config.Suggestions;
import dev.tollgate.money.Money;
import java.util.List;

/**
 * Reads estimates and usage. Providers add keys often, so a shape that is clearly a provider's may
 * have any others; in our own shape an unknown key is an error.
 */
final class UsageReader {
  private static final String INPUT = "input_tokens";
  private static final String OUTPUT = "output_tokens";
  private static final String TOTAL = "total_tokens";
  private static final String READ = "cache_read_tokens";
  private static final String WRITE = "cache_write_tokens";
  private static final String COST = "cost";

  private static final List<String> ESTIMATE = List.of(INPUT, OUTPUT, COST);
  private static final List<String> OWN_COUNTS = List.of(INPUT, OUTPUT, READ, WRITE);
  private static final List<String> OWN = List.of(INPUT, OUTPUT, READ, WRITE, TOTAL, COST);
  private static final List<String> CACHE_APART =
      List.of(
          "cache_read_input_tokens",
          "cache_creation_input_tokens",
          "cache_write_input_tokens",
          "cache_creation",
          "cache_details");
  private static final List<String> PROVIDER_EXTRAS =
      List.of(
          "input_tokens_details",
          "output_tokens_details",
          "service_tier",
          "server_tool_use",
          "server_tool_usage",
          "inference_geo");

  private UsageReader() {}

  static Estimate estimate(JsonNode sent) {
    Counts estimate = new Counts("estimate", sent);
    allowOnly(estimate, ESTIMATE);
    return new Estimate(estimate.optional(INPUT), estimate.optional(OUTPUT), estimate.cost());
  }

  static Usage usage(String name, JsonNode sent) {
    Counts usage = new Counts(name, sent);
    try {
      if (usage.has("prompt_token_count")) {
        return provided(usage, gemini(usage));
      }
      if (usage.has("prompt_tokens")) {
        return provided(usage, chat(usage));
      }
      if (usage.hasAny(CACHE_APART)) {
        return provided(usage, cacheApart(usage));
      }
      return usage.hasAny(PROVIDER_EXTRAS) ? provided(usage, responses(usage)) : own(usage);
    } catch (IllegalArgumentException impossible) {
      throw usage.error(String.valueOf(impossible.getMessage()));
    }
  }

  private static Usage own(Counts usage) {
    allowOnly(usage, OWN);
    Money cost = usage.cost();
    long input = usage.orZero(INPUT);
    long output = usage.orZero(OUTPUT);
    if (usage.orZero(TOTAL) > input + output) {
      throw usage.error("\"total_tokens\" is more than \"input_tokens\" and \"output_tokens\".");
    }
    if (usage.hasAny(OWN_COUNTS)) {
      return new Usage(new Tokens(input, output, usage.orZero(READ), usage.orZero(WRITE), 0), cost);
    }
    if (cost == null) {
      throw usage.error("Give \"input_tokens\" and \"output_tokens\", or \"cost\".");
    }
    return new Usage(null, cost);
  }

  /** Some gateways add a bare number as the cost. It has no currency, so the tokens count. */
  private static Usage provided(Counts usage, Tokens tokens) {
    if (tokens.input() > Tokens.MAX || tokens.output() > Tokens.MAX) {
      throw usage.error("The tokens add up to more than " + Tokens.MAX + ".");
    }
    if (usage.has(READ) || usage.has(WRITE)) {
      throw usage.error("Tollgate's cache keys cannot be mixed with a provider's keys.");
    }
    return new Usage(tokens, usage.get(COST).isTextual() ? usage.cost() : null);
  }

  /** Gemini leaves out counts of zero, and counts thoughts and tool prompts apart. */
  private static Tokens gemini(Counts usage) {
    long input = usage.required("prompt_token_count") + usage.orZero("tool_use_prompt_token_count");
    long output =
        Math.max(usage.orZero("candidates_token_count"), usage.orZero("response_token_count"))
            + usage.orZero("thoughts_token_count");
    output = Math.max(output, usage.orZero("total_token_count") - input);
    return checkedAgainstOwn(
        usage, new Tokens(input, output, usage.orZero("cached_content_token_count"), 0, 0));
  }

  /** Embeddings have only a total, and some compatible APIs show reasoning only in the total. */
  private static Tokens chat(Counts usage) {
    long input = usage.required("prompt_tokens");
    long output =
        usage.has(TOTAL) ? usage.orZero("completion_tokens") : usage.required("completion_tokens");
    output = Math.max(output, usage.orZero(TOTAL) - input);
    Counts details = usage.inner("prompt_tokens_details");
    long written = Math.max(details.orZero(WRITE), usage.orZero("cache_creation_input_tokens"));
    return checkedAgainstOwn(
        usage, new Tokens(input, output, details.orZero("cached_tokens"), written, 0));
  }

  /** A count under our name beside the provider's must not be dropped. */
  private static Tokens checkedAgainstOwn(Counts usage, Tokens tokens) {
    if (usage.orZero(INPUT) > tokens.input() || usage.orZero(OUTPUT) > tokens.output()) {
      throw usage.error("It has the keys of two shapes, and they disagree.");
    }
    return tokens;
  }

  private static Tokens responses(Counts usage) {
    Counts details = usage.inner("input_tokens_details");
    return new Tokens(
        usage.required(INPUT),
        usage.required(OUTPUT),
        details.orZero("cached_tokens"),
        details.orZero(WRITE),
        0);
  }

  /** Anthropic and Converse leave cached tokens out of their input count. */
  private static Tokens cacheApart(Counts usage) {
    Counts creation = usage.inner("cache_creation");
    long hour = creation.orZero("ephemeral_1h_input_tokens");
    for (JsonNode detail : usage.get("cache_details")) {
      if (detail.path("ttl").asText().equals("1h")) {
        hour += new Counts("cacheDetails", detail).required(INPUT);
      }
    }
    long read = usage.orZero("cache_read_input_tokens");
    long written =
        Math.max(
            usage.orZero("cache_creation_input_tokens") + usage.orZero("cache_write_input_tokens"),
            hour + creation.orZero("ephemeral_5m_input_tokens"));
    return new Tokens(
        usage.required(INPUT) + read + written, usage.required(OUTPUT), read, written, hour);
  }

  private static void allowOnly(Counts counts, List<String> known) {
    for (String key : counts.keys()) {
      if (!known.contains(key)) {
        String nearest = Suggestions.nearest(key, known).orElseThrow();
        throw counts.error(
            "Unknown key "
                + Rejection.quote(key)
                + ". The nearest known one is \""
                + nearest
                + "\".");
      }
    }
  }
}
