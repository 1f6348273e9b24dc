package dev.tollgate.match;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed pattern, over UTF-16 units. In a case-blind pattern they are in canonical case. */
@SuppressWarnings("ArrayRecordComponent") // Read in the hot loop, never compared or changed.
sealed interface Node {
  int UNBOUNDED = 1 << 30;
  Node EMPTY = new Sequence(new Node[0]);

  /** These units, of which there is at least one. */
  record Literal(char[] units) implements Node {}

  /** From {@code min} to {@code max} members of a set. */
  record Run(CharSet set, int min, int max, boolean greedy) implements Node {}

  record Sequence(Node[] items) implements Node {}

  /** {@code first} and {@code last} hold every unit a match can begin or end with, if known. */
  record Choice(Node[] branches, @Nullable CharSet first, @Nullable CharSet last) implements Node {}

  record Repeat(Node body, int min, int max, boolean greedy) implements Node {}

  record Look(Node body, boolean behind, boolean negated) implements Node {}

  /** Kept only in a pattern that has a back-reference. */
  record Group(int number, Node body) implements Node {}

  /** {@code folded} compares as {@code iu} does, which is wider than the canonical case. */
  record BackReference(int group, boolean folded) implements Node {
    BackReference(int group) {
      this(group, false);
    }
  }

  enum Anchor implements Node {
    START,
    END,
    BOUNDARY,
    NOT_BOUNDARY
  }

  static Node one(CharSet set) {
    return new Run(set, 1, 1, true);
  }

  /** Flattens nested sequences and joins neighbouring literals. */
  static Node sequence(List<Node> items) {
    List<Node> flat = new ArrayList<>();
    StringBuilder letters = new StringBuilder();
    for (Node item : items) {
      for (Node part : item instanceof Sequence nested ? nested.items() : new Node[] {item}) {
        if (part instanceof Literal literal) {
          letters.append(literal.units());
        } else {
          endLiteral(letters, flat);
          flat.add(part);
        }
      }
    }
    endLiteral(letters, flat);
    return flat.size() == 1 ? flat.get(0) : new Sequence(flat.toArray(Node[]::new));
  }

  private static void endLiteral(StringBuilder letters, List<Node> items) {
    if (!letters.isEmpty()) {
      items.add(new Literal(letters.toString().toCharArray()));
      letters.setLength(0);
    }
  }

  static Node choice(List<Node> branches) {
    if (branches.size() == 1) {
      return branches.get(0);
    }
    Node[] all = branches.toArray(Node[]::new);
    return new Choice(all, Edges.of(all, false), Edges.of(all, true));
  }

  static Node repeat(Node body, int min, int max, boolean greedy) {
    if (body instanceof Literal literal && literal.units().length == 1) {
      return new Run(CharSet.of(literal.units()[0]), min, max, greedy);
    }
    if (body instanceof Run run && run.min() == 1 && run.max() == 1) {
      return new Run(run.set(), min, max, greedy);
    }
    return new Repeat(body, min, max, greedy);
  }

  static List<Node> children(Node node) {
    if (node instanceof Sequence sequence) {
      return List.of(sequence.items());
    } else if (node instanceof Choice choice) {
      return List.of(choice.branches());
    } else if (node instanceof Repeat repeat) {
      return List.of(repeat.body());
    } else if (node instanceof Look look) {
      return List.of(look.body());
    } else if (node instanceof Group group) {
      return List.of(group.body());
    }
    return List.of();
  }
}
