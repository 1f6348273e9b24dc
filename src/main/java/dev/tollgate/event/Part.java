package dev.tollgate.event;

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
    Map<String, Text> fields) {
  boolean isEmpty() {
    return contents.isEmpty() && toolName == null && toolArgs == null && fields.isEmpty();
  }
}
