package dev.tollgate.event;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What an event's parts say, as their reader takes it: a message's text blocks are one text. */
public final class Messages {
  private final Map<Integer, List<Text>> blocks = new HashMap<>();
  private final Set<EventType> spoken = EnumSet.noneOf(EventType.class);
  private final boolean callsTools;

  public Messages(List<Part> parts) {
    for (Part part : parts) {
      if (!said(part).isEmpty()) {
        spoken.add(part.type());
      }
      if (part.message() != Part.ALONE) {
        blocks.computeIfAbsent(part.message(), first -> new ArrayList<>()).addAll(part.contents());
      }
    }
    callsTools =
        parts.stream().anyMatch(p -> p.type() == EventType.TOOL_CALL && p.toolName() != null);
  }

  /** A part's texts or arguments. A message's first block has all of it, and the others none. */
  public List<String> textsOf(Part part) {
    List<Text> message = blocks.get(part.message());
    if (message == null) {
      return said(part).stream().map(Text::value).toList();
    }
    return message.get(0).equals(part.contents().get(0))
        ? List.of(message.stream().map(Text::value).collect(Collectors.joining()))
        : List.of();
  }

  /** Whether another part has this one's text, or the tool calls that stand for it. */
  public boolean speakFor(Part silent) {
    return silent.toolName() == null && (callsTools || spoken.contains(silent.type()));
  }

  private static List<Text> said(Part part) {
    if (part.place() == Part.Place.OTHER || part.isReasoning()) {
      return List.of();
    }
    Text arguments = part.toolArgs();
    return part.type() == EventType.TOOL_CALL && arguments != null
        ? List.of(arguments)
        : part.contents();
  }
}
