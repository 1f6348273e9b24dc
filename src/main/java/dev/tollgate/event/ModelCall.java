package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a provider's request or response says about its model, its output cap and its usage. */
record ModelCall(JsonNode body) {
  private static final List<String> MODELS =
      List.of("model", "modelId", "modelVersion", "model_version");
  private static final List<String> USAGES = List.of("usage", "usageMetadata", "usage_metadata");
  private static final List<String> PROMPTS = List.of("messages", "input", "contents", "prompt");
  private static final List<String> CONFIGS =
      List.of("inferenceConfig", "generationConfig", "generation_config", "config");
  private static final List<String> CAPS =
      List.of(
          "max_completion_tokens",
          "max_tokens",
          "max_output_tokens",
          "maxTokens",
          "maxOutputTokens");
  private static final List<String> CHOICES = List.of("n", "candidateCount", "candidate_count");

  /** A tool's payload is its own business, even if it has a key named "model" or "usage". */
  static ModelCall of(EventType type, @Nullable Payload payload) {
    boolean model =
        type == EventType.LLM_INPUT || type == EventType.LLM_OUTPUT || type == EventType.SETTLE;
    return new ModelCall(model && payload != null ? payload.value() : MissingNode.getInstance());
  }

  @Nullable String model() {
    for (String key : MODELS) {
      if (body.path(key).isTextual()) {
        return body.path(key).textValue();
      }
    }
    return null;
  }

  /** In a request, "usage" is an option that asks for the counts. */
  @Nullable Usage usage() {
    for (String key : USAGES) {
      if (body.hasNonNull(key) && !isRequest()) {
        return UsageReader.usage("payload." + key, body.path(key));
      }
    }
    return null;
  }

  /** The most tokens that all of the choices together can have. */
  @Nullable Long outputCap() {
    long cap = largest(CAPS);
    long choices = Math.max(1, largest(CHOICES));
    if (cap > Tokens.MAX / choices) {
      throw Rejection.badEvent("The payload allows more than " + Tokens.MAX + " output tokens.");
    }
    return cap < 0 ? null : Long.valueOf(cap * choices);
  }

  private boolean isRequest() {
    return PROMPTS.stream().anyMatch(body::hasNonNull)
        && !body.has("output")
        && !body.has("choices");
  }

  private long largest(List<String> keys) {
    long largest = largest(body, keys);
    for (String config : CONFIGS) {
      largest = Math.max(largest, largest(body.path(config), keys));
    }
    return largest;
  }

  /** Gives -1 for none, which is also how local model servers write "no cap". */
  private static long largest(JsonNode object, List<String> keys) {
    long largest = -1;
    for (String key : keys) {
      if (object.hasNonNull(key) && !object.path(key).asText().equals("-1")) {
        largest = Math.max(largest, Counts.whole("payload." + key, object.path(key)));
      }
    }
    return largest;
  }
}
