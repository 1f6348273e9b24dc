package dev.tollgate.event;

import java.util.List;

/** What is particular to OpenAI's Chat, Completions and Responses. */
final class OpenAiPayload {
  private OpenAiPayload() {}

  /** Anthropic's tools are flat, as those of Responses are. */
  static void tools(Spot root, Split split) {
    for (String key : List.of("tools", "functions")) {
      for (Spot tool : root.get(key).items()) {
        Spot inner = tool.get("function", "custom");
        split.labels(tool);
        if (inner.isPresent() || tool.node().has("name")) {
          split.definition(inner.isPresent() ? inner : tool);
        }
      }
    }
  }

  static boolean isModelItem(Spot item) {
    return item.word("type").endsWith("_call") || item.word("type").equals("reasoning");
  }

  /** Reads a turn that is as a whole a tool's call or result, and says whether it was. */
  static boolean toolTraffic(Spot turn, Split split) {
    String type = turn.word("type");
    String role = turn.word("role");
    if (role.equals("tool") || role.equals("function")) {
      split.resultBlocks(turn.get("content"));
      split.result(turn.word("tool_call_id"), turn.get("name"), turn.get("content"));
    } else if (type.endsWith("_call_output")) {
      split.resultBlocks(turn.get("output"));
      if (type.equals("computer_call_output")) {
        split.attachments("", turn.get("output"), true);
      }
      split.result(turn.word("call_id"), turn.get("name"), turn.get("output"));
    } else if (type.equals("image_generation_call")) {
      split.opaque(turn.get("result"));
    } else if (type.endsWith("_call") || type.equals("mcp_approval_request")) {
      String id = turn.get("call_id", "id").node().asText();
      Spot args = turn.node().has("action") ? turn.get("action") : turn.get("arguments", "input");
      split.call(id, turn.get("name"), args);
      if (turn.get("output").isPresent()) {
        split.result(id, turn.get("name"), turn.get("output"));
      }
    } else {
      return false;
    }
    return true;
  }

  static void calls(Spot message, Split split) {
    split.opaque(message.get("encrypted_content"));
    split.opaque(message.get("audio").get("data"));
    split.say(Voice.MODEL, message.get("audio").get("transcript"));
    for (Spot call : message.get("tool_calls").items()) {
      split.labels(call);
      Spot function = call.get("function", "custom");
      split.call(call.word("id"), function.get("name"), function.get("arguments", "input"));
    }
    Spot legacy = message.get("function_call");
    split.call("", legacy.get("name"), legacy.get("arguments"));
  }

  static void response(Spot root, Split split) {
    for (Spot choice : root.get("choices").items()) {
      split.labels(choice, "finish_reason");
      choice.known().addAll(List.of("logprobs", "annotations"));
      split.say(Voice.MODEL, choice.get("text"));
      Conversation.turn(choice.get("message", "delta"), Voice.MODEL, split);
    }
    for (Spot item : root.get("output").items()) {
      item.known().add("annotations");
      // Converse has one message where Responses has a list of items.
      Spot message = item.get("message");
      Conversation.turn(message.isPresent() ? message : item, Voice.MODEL, split);
    }
    split.say(Voice.MODEL, root.get("output_text"));
  }
}
