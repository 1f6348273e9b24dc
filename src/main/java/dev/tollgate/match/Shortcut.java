package dev.tollgate.match;

import java.util.Set;

/** The optimisations of a search. Each can be left out, and what is found must stay the same. */
public enum Shortcut {
  /** Pass over a pattern whose literals are not all in the text. */
  PREFILTER,
  /** Pass over a pattern that needs a word repeated more often than the text has any. */
  ECHOES,
  /** Match outward from the hits of a pattern's rarest literal, not from every position. */
  ANCHORING,
  /** Match in linear time over sets of positions, not by backtracking from each in turn. */
  SWEEP;

  public static final Set<Shortcut> ALL = Set.of(values());
}
