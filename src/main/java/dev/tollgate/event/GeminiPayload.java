package dev.tollgate.event;

/** What is particular to Gemini, in camel case or snake case. */
final class GeminiPayload {
  private GeminiPayload() {}

  /** The system prompt and tools, which the SDKs keep under "config". */
  static void setup(Spot holder, Split split) {
    for (Spot system : holder.get("systemInstruction", "system_instruction").items()) {
      Conversation.turn(system, Voice.SYSTEM, split);
    }
    for (Spot tool : holder.get("tools").items()) {
      tool.get("functionDeclarations", "function_declarations").items().forEach(split::definition);
    }
  }

  static void block(Spot part, Split split) {
    split.labels(part, "thought");
    split.opaque(part.get("thoughtSignature", "thought_signature"));
    Spot call = part.get("functionCall", "function_call");
    // In a message of OpenAI's, "function_call" has "arguments".
    if (!call.node().has("arguments")) {
      split.labels(call);
      split.call(call.word("id"), call.get("name"), call.get("args"));
    }
    Spot result = part.get("functionResponse", "function_response");
    if (result.isPresent()) {
      split.labels(result);
      split.resultBlocks(result.get("parts"));
      result.known().add("response");
      split.result(result.word("id"), result.get("name"), result);
    }
  }

  static void response(Spot root, Split split) {
    for (Spot candidate : root.get("candidates").items()) {
      split.labels(candidate, "finishReason", "finish_reason", "safetyRatings", "safety_ratings");
      Conversation.turn(candidate.get("content"), Voice.MODEL, split);
    }
  }
}
