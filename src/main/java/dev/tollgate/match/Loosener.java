package dev.tollgate.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Removes back-references, which no linear-time matcher can follow. The result matches wherever the
 * original does, and perhaps elsewhere, so its hits have to be confirmed.
 */
final class Loosener {
  private static final Node ANYTHING =
      new Node.Run(CharSet.ranges(0, CharSet.MAX_UNIT), 0, Node.UNBOUNDED, true);

  /** A group is copied for each reference to it, so a large one would multiply the pattern. */
  private static final int LARGEST_COPY = 200;

  private Loosener() {}

  static boolean hasBackReference(Node node) {
    return node instanceof Node.BackReference
        || Node.children(node).stream().anyMatch(Loosener::hasBackReference);
  }

  static Node loosen(Node node) {
    return loosen(node, new HashMap<>());
  }

  /** {@code captured} has a stand-in for each group that has certainly matched by this point. */
  private static Node loosen(Node node, Map<Integer, Node> captured) {
    if (node instanceof Node.BackReference reference) {
      return captured.getOrDefault(reference.group(), ANYTHING);
    } else if (node instanceof Node.Group group) {
      Node body = loosen(group.body(), captured);
      captured.put(
          group.number(), isSimple(group.body()) && size(body) <= LARGEST_COPY ? body : ANYTHING);
      return body;
    } else if (node instanceof Node.Sequence sequence) {
      List<Node> items = new ArrayList<>();
      for (Node item : sequence.items()) {
        items.add(loosen(item, captured));
      }
      return Node.sequence(items);
    } else if (node instanceof Node.Choice) {
      return Node.choice(
          Node.children(node).stream().map(each -> loosen(each, new HashMap<>(captured))).toList());
    } else if (node instanceof Node.Repeat repeat) {
      Node body = loosen(repeat.body(), new HashMap<>(captured));
      return Node.repeat(body, repeat.min(), repeat.max(), repeat.greedy());
    } else if (node instanceof Node.Look look) {
      return hasBackReference(look)
          ? Node.EMPTY
          : new Node.Look(loosen(look.body()), look.behind(), look.negated());
    }
    return node;
  }

  private static int size(Node node) {
    return node instanceof Node.Literal literal
        ? literal.units().length
        : 1 + Node.children(node).stream().mapToInt(Loosener::size).sum();
  }

  /** Whether a copy of the text that the node matched would match it anywhere else too. */
  private static boolean isSimple(Node node) {
    return !(node instanceof Node.Anchor
            || node instanceof Node.Look
            || node instanceof Node.BackReference)
        && Node.children(node).stream().allMatch(Loosener::isSimple);
  }
}
