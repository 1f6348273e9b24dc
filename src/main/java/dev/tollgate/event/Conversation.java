package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * Reads a model's request or response. Providers share the outline of turns and blocks, and
 * gateways mix their dialects, so each block is offered to each provider's reader.
 */
final class Conversation {
  static final List<String> TURNS = List.of("messages", "input", "contents", "prompt");

  private Conversation() {}

  static void read(Spot root, Split split) {
    JsonNode body = root.node();
    boolean message = root.word("role").equals("assistant") && body.has("content");
    boolean response =
        message || body.has("choices") || body.has("candidates") || body.has("output");
    if (!response && TURNS.stream().noneMatch(body::hasNonNull)) {
      return;
    }
    split.labels(
        root,
        "model",
        "modelId",
        "modelVersion",
        "model_version",
        "object",
        "created",
        "created_at",
        "responseId",
        "response_id",
        "previous_response_id",
        "system_fingerprint",
        "service_tier",
        "stop_reason",
        "stopReason",
        "usage",
        "usageMetadata",
        "usage_metadata",
        "metrics",
        "anthropic_version");
    root.known()
        .addAll(
            List.of(
                "max_tokens",
                "max_completion_tokens",
                "max_output_tokens",
                "temperature",
                "top_p",
                "stream",
                "stop_sequence"));
    blocks(root.get("system"), Voice.SYSTEM, split);
    blocks(root.get("instructions"), Voice.SYSTEM, split);
    GeminiPayload.setup(root, split);
    GeminiPayload.setup(root.get("config"), split);
    OpenAiPayload.tools(root, split);
    ConversePayload.tools(root, split);
    for (String key : TURNS) {
      for (Spot turn : root.get(key).items()) {
        Voice voice = OpenAiPayload.isModelItem(turn) ? Voice.MODEL : Voice.of(turn.word("role"));
        turn(turn, voice, split);
        split.endTurn(voice);
      }
    }
    if (message) {
      turn(root, Voice.MODEL, split);
    }
    OpenAiPayload.response(root, split);
    GeminiPayload.response(root, split);
  }

  static void turn(Spot turn, Voice voice, Split split) {
    split.labels(turn);
    if (OpenAiPayload.toolTraffic(turn, split)) {
      return;
    }
    for (String key : List.of("reasoning_content", "reasoning", "summary", "content", "parts")) {
      boolean answer =
          (key.equals("content") || key.equals("parts")) && !turn.word("type").equals("reasoning");
      split.reading(!answer, () -> split.message(() -> blocks(turn.get(key), voice, split)));
    }
    block(turn, voice, split);
    OpenAiPayload.calls(turn, split);
  }

  static void blocks(Spot content, Voice voice, Split split) {
    for (Spot block : content.items()) {
      boolean reasoning =
          block.word("type").equals("thinking")
              || block.node().has("reasoningContent")
              || block.node().path("thought").asBoolean();
      split.reading(reasoning, () -> block(block, voice, split));
    }
  }

  private static void block(Spot block, Voice voice, Split split) {
    if (!block.node().isObject()) {
      split.say(voice, block);
      return;
    }
    split.attachments("", block, false);
    split.say(voice, block.get("text"));
    split.say(voice, block.get("refusal"));
    AnthropicPayload.block(block, voice, split);
    ConversePayload.block(block, voice, split);
    GeminiPayload.block(block, split);
  }
}
