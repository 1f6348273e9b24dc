package dev.tollgate.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a check that keeps no state judges: an event's own texts, or one piece of its payload.
 *
 * @param contents each text given as content, to be checked one by one; it may be empty
 * @param fields further texts, by their names in snake case
 */
public record Part(
    EventType type,
    List<Text> contents,
    @Nullable Text toolName,
    @Nullable Text toolArgs,
    Map<String, Text> fields,
    Place place) {
  /** Where in the event a part stands. */
  public enum Place {
    /** The event's own texts, outside its payload. */
    OWN,
    /** The conversation up to the end of the model's last turn. */
    HISTORY,
    /** What followed the model's last turn, or all that a response says. */
    NEW,
    SYSTEM,
    DEFINITION,
    /** The strings of a payload that no other part has. */
    OTHER
  }

  public Part(
      EventType type,
      List<Text> contents,
      @Nullable Text toolName,
      @Nullable Text toolArgs,
      Map<String, Text> fields) {
    this(type, contents, toolName, toolArgs, fields, Place.OWN);
  }

  Part at(Place other) {
    return new Part(type, contents, toolName, toolArgs, fields, other);
  }

  /** All of its texts but the tool's name. */
  public List<Text> texts() {
    if (fields.isEmpty() && (toolArgs == null || contents.isEmpty())) {
      return toolArgs == null ? contents : List.of(toolArgs);
    }
    List<Text> texts = new ArrayList<>(contents);
    if (toolArgs != null) {
      texts.add(toolArgs);
    }
    texts.addAll(fields.values());
    return texts;
  }

  boolean isEmpty() {
    return contents.isEmpty() && toolName == null && toolArgs == null && fields.isEmpty();
  }
}
