package dev.tollgate.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A value of a payload, which may be missing, with its pointer.
 *
 * @param exact false once a pointer is too long; everything below keeps that ancestor's pointer
 * @param known the keys that were asked for by name, which are the protocol's words and not text
 */
record Spot(String pointer, boolean exact, JsonNode node, Set<String> known) {
  Spot get(String key) {
    known.add(key);
    return member(key, node.path(key));
  }

  /** The member under either of two names. */
  Spot get(String key, String otherwise) {
    return get(node.hasNonNull(key) ? key : otherwise);
  }

  Spot member(String key, JsonNode value) {
    boolean fits = exact && !value.isMissingNode() && Text.fits(pointer, key);
    return new Spot(fits ? Text.child(pointer, key) : pointer, fits, value, known);
  }

  /** An array's items; any other value stands for a list of itself. */
  List<Spot> items() {
    if (!node.isArray()) {
      return isPresent() ? List.of(this) : List.of();
    }
    List<Spot> items = new ArrayList<>(node.size());
    for (int i = 0; i < node.size(); i++) {
      items.add(member(Integer.toString(i), node.get(i)));
    }
    return items;
  }

  boolean isPresent() {
    return !node.isMissingNode() && !node.isNull();
  }

  String word(String key) {
    return node.path(key).asText();
  }
}
