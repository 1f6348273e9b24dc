package dev.tollgate.atr;

import dev.tollgate.event.EventType;
import dev.tollgate.event.Part;
import dev.tollgate.event.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which patterns read which text of an event, from the fields that their conditions name.
 *
 * <p>In the reference engine a named field hides the content from the rules that ask for that name,
 * and content hides a tool's arguments. Hidden text is read here all the same, and marked with a
 * {@code via}, so that adding a field to an event can never make it pass.
 */
final class Fields {
  /** A text and the patterns to try on it; {@code via} is set if the reference would not. */
  record Reading(Text text, BitSet patterns, @Nullable String via) {}

  /** What the short format's fields also read. */
  private static final Map<String, String> USUAL_NAMES =
      Map.of(
          "user_prompt",
          "user_input",
          "model_response",
          "agent_output",
          "agent_context",
          "agent_message");

  private final Part part;
  private final List<Reading> readings = new ArrayList<>();
  private final IdentityHashMap<Text, Reading> plain = new IdentityHashMap<>(4);
  private final IdentityHashMap<Text, Reading> hiddenTexts = new IdentityHashMap<>(4);

  private Fields(Part part) {
    this.part = part;
  }

  static List<Reading> of(Part part, Map<String, BitSet> patternsByField) {
    Fields fields = new Fields(part);
    patternsByField.forEach(fields::resolve);
    return fields.readings;
  }

  private void resolve(String field, BitSet patterns) {
    String usual = USUAL_NAMES.get(field);
    if (usual != null) {
      resolve(usual, patterns);
    }
    Text named = part.type() == EventType.SKILL ? null : named(field);
    if (named != null) {
      add(named, patterns, null);
    }
    Text listed = part.fields().get(field);
    if (listed != null && !listed.equals(named)) {
      add(listed, patterns, "fields");
    }
    if (part.type() == EventType.SKILL || fallsBackToContent(field)) {
      boolean hidden = named != null && !(named.value().isEmpty() && isPrimary(field));
      // Content only stands in for a missing tool name; a real one hides nothing.
      if (!hidden || !field.equals("tool_name")) {
        addContent(patterns, hidden, named);
      }
    }
  }

  private void addContent(BitSet patterns, boolean hidden, @Nullable Text named) {
    for (Text content : part.contents()) {
      add(content, patterns, hidden ? "content" : null);
    }
    Text arguments = part.toolArgs();
    boolean alone = part.contents().isEmpty();
    if (arguments != null && !arguments.equals(named) && (alone || !isAnswer())) {
      add(arguments, patterns, hidden || !alone ? "tool_args" : null);
    }
  }

  /** The arguments that come with a tool's result were judged when the call was made. */
  private boolean isAnswer() {
    return part.type() == EventType.TOOL_RESPONSE;
  }

  private @Nullable Text named(String field) {
    Text name = part.toolName();
    if (name != null && field.equals("tool_name") && !name.value().isEmpty()) {
      return name;
    }
    return part.toolArgs() != null && field.equals("tool_args")
        ? part.toolArgs()
        : part.fields().get(field);
  }

  private boolean fallsBackToContent(String field) {
    return isPrimary(field)
        || switch (field) {
          case "user_input", "agent_output" -> part.type() == EventType.TOOL_RESPONSE;
          case "tool_args" -> part.type() == EventType.TOOL_CALL;
          default -> false;
        };
  }

  private boolean isPrimary(String field) {
    return switch (field) {
      case "content" -> true;
      case "user_input" -> part.type() == EventType.LLM_INPUT;
      case "agent_output" -> part.type() == EventType.LLM_OUTPUT;
      case "tool_name" -> part.type() == EventType.TOOL_CALL;
      case "tool_response" -> part.type() == EventType.TOOL_RESPONSE;
      case "agent_message" -> part.type() == EventType.MULTI_AGENT_MESSAGE;
      default -> false;
    };
  }

  private void add(Text text, BitSet patterns, @Nullable String via) {
    if (!text.value().isEmpty()) {
      IdentityHashMap<Text, Reading> known = via == null ? plain : hiddenTexts;
      Reading reading = known.get(text);
      if (reading == null) {
        reading = new Reading(text, new BitSet(), via);
        known.put(text, reading);
        readings.add(reading);
      }
      reading.patterns().or(patterns);
    }
  }
}
