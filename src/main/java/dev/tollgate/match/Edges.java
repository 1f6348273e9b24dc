package dev.tollgate.match;

import org.jspecify.annotations.Nullable;

/** Works out which units a match can begin or end with. It may name too many, never too few. */
final class Edges {
  private final boolean atEnd;
  private final Ints ranges = new Ints();

  private Edges(boolean atEnd) {
    this.atEnd = atEnd;
  }

  /** Null if one of the branches can match without reading a unit. */
  static @Nullable CharSet of(Node[] branches, boolean atEnd) {
    Edges edges = new Edges(atEnd);
    return edges.addEach(branches) ? null : CharSet.ranges(edges.ranges.toArray());
  }

  private boolean addEach(Node[] branches) {
    boolean mayBeEmpty = false;
    for (Node branch : branches) {
      mayBeEmpty |= add(branch);
    }
    return mayBeEmpty;
  }

  /** Returns whether the node can match the empty string. */
  private boolean add(Node node) {
    if (node instanceof Node.Literal literal) {
      char unit = literal.units()[atEnd ? literal.units().length - 1 : 0];
      ranges.add(unit, unit);
      return false;
    } else if (node instanceof Node.Run run) {
      ranges.addAll(run.set().bounds());
      return run.min() == 0;
    } else if (node instanceof Node.Sequence sequence) {
      Node[] items = sequence.items();
      for (int i = 0; i < items.length; i++) {
        if (!add(items[atEnd ? items.length - 1 - i : i])) {
          return false;
        }
      }
    } else if (node instanceof Node.Choice choice) {
      return addEach(choice.branches());
    } else if (node instanceof Node.Repeat repeat) {
      return add(repeat.body()) || repeat.min() == 0;
    } else if (node instanceof Node.Group group) {
      return add(group.body());
    } else if (node instanceof Node.BackReference) {
      ranges.add(0, CharSet.MAX_UNIT);
    }
    return true;
  }
}
