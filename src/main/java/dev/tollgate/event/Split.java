package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Part.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a payload's parts. Readers take the values that they understand, and whatever nobody took
 * ends up in a last part, so a reader's oversight cannot hide a string.
 */
final class Split {
  private static final int LONGEST_LABEL = 256;
  private static final List<String> LABELS =
      List.of(
          "id",
          "type",
          "role",
          "status",
          "call_id",
          "tool_call_id",
          "tool_use_id",
          "toolUseId",
          "index",
          "media_type",
          "mimeType",
          "mime_type",
          "format",
          "detail");

  private final Set<JsonNode> taken = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<String, Text> toolsByCall = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private int messages;
  private int message = Part.ALONE;
  private int endOfModelTurn;
  private int endOfHistory;

  Spot root(String pointer, JsonNode value) {
    return new Spot(pointer, true, value, new HashSet<>());
  }

  /** Passes over an object's ids, role and type, and these members, unless they hold prose. */
  void labels(Spot object, String... more) {
    for (List<String> keys : List.of(LABELS, List.of(more))) {
      for (String key : keys) {
        if (object.node().has(key) && isLabel(object.get(key).node())) {
          taken.add(object.node().get(key));
        }
      }
    }
  }

  private static boolean isLabel(JsonNode node) {
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      if (!isLabel(member.getKey())) {
        return false;
      }
    }
    for (JsonNode child : node) {
      if (!isLabel(child)) {
        return false;
      }
    }
    return !node.isTextual() || isLabel(node.textValue());
  }

  private static boolean isLabel(String text) {
    return text.length() <= LONGEST_LABEL && text.chars().allMatch(c -> c > ' ' && c <= '~');
  }

  /** Passes over a signature or other encoded data. */
  void opaque(Spot spot) {
    if (spot.node().isTextual() && Attachments.isEncoded(spot.node().textValue())) {
      taken.add(spot.node());
    }
  }

  /** Passes over the data of a content block. A tool's must also be binary to count as data. */
  void attachments(String name, Spot block, boolean fromTool) {
    labels(block);
    for (Map.Entry<String, JsonNode> member : block.node().properties()) {
      String key = member.getKey();
      JsonNode value = member.getValue();
      if (value.isTextual() && Attachments.isAt(name, block.node(), key)) {
        if (!fromTool || Attachments.isBinary(value.textValue())) {
          opaque(block.get(key));
        }
      } else if (value.isObject() && Attachments.WRAPPERS.contains(key)) {
        attachments(key, block.get(key), fromTool);
      }
    }
  }

  /** Takes a string that is not empty. */
  @Nullable Text text(Spot spot) {
    JsonNode node = spot.node();
    return node.isTextual() && !node.textValue().isEmpty() && taken.add(node)
        ? Text.of(spot.pointer(), node)
        : null;
  }

  /** Takes every string and key that is left in a value. */
  List<Text> rest(Spot spot) {
    List<Text> texts = new ArrayList<>();
    collect(spot, texts);
    taken.add(spot.node());
    return texts;
  }

  private void collect(Spot spot, List<Text> texts) {
    JsonNode node = spot.node();
    if (taken.contains(node)) {
      return;
    }
    if (node.isTextual() && !node.textValue().isEmpty()) {
      texts.add(Text.of(spot.pointer(), node));
    } else if (node.isArray()) {
      spot.items().forEach(item -> collect(item, texts));
    }
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      if (!spot.known().contains(member.getKey())) {
        // A key has no pointer of its own, so it is reported at its object.
        texts.add(Text.of(spot.pointer(), new ObjectKey(member.getKey())));
      }
      collect(spot.member(member.getKey(), member.getValue()), texts);
    }
  }

  void say(Voice voice, Spot spot) {
    Text text = text(spot);
    if (text == null) {
      return;
    }
    if (voice == Voice.SYSTEM) {
      Map<String, Text> fields = Map.of("system_prompt", text);
      parts.add(new Part(EventType.LLM_INPUT, List.of(), null, null, fields, Place.SYSTEM));
    } else {
      EventType type = voice == Voice.MODEL ? EventType.LLM_OUTPUT : EventType.LLM_INPUT;
      parts.add(new Part(type, List.of(text), null, null, Map.of(), Place.NEW, message));
    }
  }

  /** Runs a reader of the blocks that make up one message. */
  void message(Runnable reader) {
    message = ++messages;
    reader.run();
    message = Part.ALONE;
  }

  /** Runs a reader, and if that is {@code reasoning}, marks what the model says there as such. */
  void reading(boolean reasoning, Runnable reader) {
    int first = parts.size();
    reader.run();
    for (int i = first; reasoning && i < parts.size(); i++) {
      Part said = parts.get(i);
      if (said.type() == EventType.LLM_OUTPUT) {
        Map<String, Text> fields = Map.of(Part.REASONING, said.contents().get(0));
        parts.set(i, new Part(said.type(), said.contents(), null, null, fields, said.place()));
      }
    }
  }

  void call(String id, Spot name, Spot arguments) {
    Text tool = text(name);
    Text args = arguments.isPresent() ? arguments(arguments) : null;
    // Each result repeats the name, so a huge one would make the work quadratic.
    if (tool != null && !id.isEmpty() && tool.value().length() <= LONGEST_LABEL) {
      toolsByCall.put(id, tool);
    }
    if (tool != null || args != null) {
      parts.add(new Part(EventType.TOOL_CALL, List.of(), tool, args, Map.of(), Place.NEW));
    }
  }

  private Text arguments(Spot spot) {
    JsonNode node = spot.node();
    taken.add(node);
    if (!node.isTextual()) {
      return Text.of(spot.pointer(), node);
    }
    try {
      return new Text(spot.pointer(), Json.compact(Json.parse(node.textValue())), node);
    } catch (Rejection notJson) {
      return Text.of(spot.pointer(), node);
    }
  }

  /** Passes over the framing and the media of the content blocks of a tool's result. */
  void resultBlocks(Spot content) {
    if (content.node().isArray()) {
      for (Spot block : content.items()) {
        block.known().addAll(List.of("text", "json"));
        attachments("", block, true);
      }
    }
  }

  void result(String id, @Nullable Spot name, Spot body) {
    Text named = name == null ? null : text(name);
    Text tool = named == null ? toolsByCall.get(id) : named;
    parts.add(new Part(EventType.TOOL_RESPONSE, rest(body), tool, null, Map.of(), Place.NEW));
  }

  void definition(Spot tool) {
    labels(tool);
    Text name = text(tool.get("name"));
    Text description = text(tool.get("description"));
    List<Text> contents = rest(tool);
    Map<String, Text> fields = Map.of();
    if (description != null) {
      contents.add(0, description);
      fields = Map.of("tool_description", description);
    }
    if (name != null || !contents.isEmpty()) {
      parts.add(new Part(EventType.TOOL_RESPONSE, contents, name, null, fields, Place.DEFINITION));
    }
  }

  /**
   * A model's turn that nothing follows is a prefill: the model has not yet seen what led to it.
   */
  void endTurn(Voice voice) {
    if (voice == Voice.MODEL) {
      endOfModelTurn = parts.size();
    } else if (voice == Voice.USER) {
      endOfHistory = endOfModelTurn;
    }
  }

  List<Part> finish(Spot root, EventType type) {
    for (int i = 0; i < endOfHistory; i++) {
      if (parts.get(i).place() == Place.NEW) {
        parts.set(i, parts.get(i).at(Place.HISTORY));
      }
    }
    List<Text> others = rest(root);
    if (!others.isEmpty()) {
      parts.add(new Part(type, others, null, null, Map.of(), Place.OTHER));
    }
    return parts;
  }
}
