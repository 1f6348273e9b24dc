package dev.tollgate.mask;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tollgate.event.Event;
import dev.tollgate.sensitive.Hit;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Copies an event's texts with masks in place. All else stays exactly as it was sent. */
public final class Masked {
  private final IdentityHashMap<JsonNode, List<Hit>> hits = new IdentityHashMap<>();
  private int replaced;

  private Masked() {}

  /** Each of the event's keys that changed, whole. Where controls overlap there is one mask. */
  public static JsonNode of(Event event, List<Edit> edits) {
    Masked masked = new Masked();
    for (Edit edit : edits) {
      masked.hits.computeIfAbsent(edit.node(), node -> new ArrayList<>()).add(edit.hit());
    }
    ObjectNode changed = JsonNodeFactory.instance.objectNode();
    event
        .textsAsSent()
        .forEach(
            (key, value) -> {
              int before = masked.replaced;
              JsonNode copy = masked.copy(value);
              if (masked.replaced > before) {
                changed.set(key, copy);
              }
            });
    if (masked.replaced < masked.hits.size()) {
      throw new IllegalStateException("A string to be masked is not in the event");
    }
    return changed;
  }

  private JsonNode copy(JsonNode node) {
    if (node.isArray()) {
      ArrayNode items = JsonNodeFactory.instance.arrayNode(node.size());
      node.forEach(item -> items.add(copy(item)));
      return items;
    } else if (node.isObject()) {
      ObjectNode members = JsonNodeFactory.instance.objectNode();
      node.properties().forEach(member -> members.set(member.getKey(), copy(member.getValue())));
      return members;
    }
    List<Hit> own = hits.get(node);
    if (own == null) {
      return node;
    }
    replaced++;
    String text = node.textValue();
    return TextNode.valueOf(Hits.masked(text, 0, text.length(), Hits.merged(own)));
  }
}
