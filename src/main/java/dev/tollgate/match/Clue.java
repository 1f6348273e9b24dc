package dev.tollgate.match;

/**
 * The literal text that a node cannot match without, and where in the node it stands. A clue may
 * let a pattern through in vain, which costs time. It must never hold one back that would match:
 * that would be a missed attack.
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the hot loop, never compared or changed.
sealed interface Clue {
  /** A match begins with one of these words of the {@link WordIndex}. */
  record Words(int[] ids) implements Clue {}

  /** One clue for each branch of a choice. */
  record AnyOf(Clue[] branches) implements Clue {}

  /** Each clue holds from the item at its place in the sequence. The likeliest to fail is first. */
  record AllOf(Node.Sequence sequence, int[] places, Clue[] clues) implements Clue {}
}
