package dev.tollgate.event;

/** The tools and content blocks of Bedrock's Converse. */
final class ConversePayload {
  private ConversePayload() {}

  static void tools(Spot root, Split split) {
    for (Spot tool : root.get("toolConfig").get("tools").items()) {
      split.definition(tool.get("toolSpec"));
    }
  }

  static void block(Spot block, Voice voice, Split split) {
    Spot use = block.get("toolUse");
    split.labels(use);
    split.call(use.word("toolUseId"), use.get("name"), use.get("input"));
    Spot result = block.get("toolResult");
    if (result.isPresent()) {
      split.labels(result);
      split.resultBlocks(result.get("content"));
      split.result(result.word("toolUseId"), result.get("name"), result);
    }
    Spot reasoning = block.get("reasoningContent");
    split.say(voice, reasoning.get("reasoningText").get("text"));
    split.opaque(reasoning.get("reasoningText").get("signature"));
    split.opaque(reasoning.get("redactedContent"));
    split.say(voice, block.get("guardContent").get("text").get("text"));
  }
}
