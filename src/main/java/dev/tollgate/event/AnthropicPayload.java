package dev.tollgate.event;

/** The content blocks of Anthropic's Messages. */
final class AnthropicPayload {
  private AnthropicPayload() {}

  static void block(Spot block, Voice voice, Split split) {
    String type = block.word("type");
    split.labels(block, "cache_control", "is_error");
    if (type.endsWith("tool_use")) {
      split.call(block.word("id"), block.get("name"), block.get("input"));
    } else if (type.endsWith("tool_result")) {
      split.resultBlocks(block.get("content"));
      split.result(block.word("tool_use_id"), block.get("name"), block.get("content"));
    } else if (type.equals("thinking")) {
      split.say(voice, block.get("thinking"));
      split.opaque(block.get("signature"));
    } else if (type.equals("redacted_thinking")) {
      split.opaque(block.get("data"));
    }
  }
}
