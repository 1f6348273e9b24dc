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
 * @param message the same for the text blocks of one message, or else {@link #ALONE}
 */
public record Part(
    EventType type,
    List<Text> contents,
    @Nullable Text toolName,
    @Nullable Text toolArgs,
    Map<String, Text> fields,
    Place place,
    int message) {
  static final int ALONE = 0;

  /** The field under which a payload's part repeats its text, if that is a model's reasoning. */
  static final String REASONING = "reasoning";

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

  Part(
      EventType type,
      List<Text> contents,
      @Nullable Text toolName,
      @Nullable Text toolArgs,
      Map<String, Text> fields,
      Place place) {
    this(type, contents, toolName, toolArgs, fields, place, ALONE);
  }

  public boolean isReasoning() {
    return place != Place.OWN && fields.containsKey(REASONING);
  }

  Part at(Place other) {
    return new Part(type, contents, toolName, toolArgs, fields, other, message);
  }

  /** The characters in its texts. */
  public long length() {
    long length = 0;
    for (Text text : texts()) {
      length += text.value().length();
    }
    return length;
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
    // A payload's fields only name texts that are among its contents too.
    fields.values().stream()
        .filter(field -> place == Place.OWN || contents.isEmpty())
        .forEach(texts::add);
    return texts;
  }

  boolean isEmpty() {
    return contents.isEmpty() && toolName == null && toolArgs == null && fields.isEmpty();
  }
}
