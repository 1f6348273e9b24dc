package dev.tollgate.policy;

import dev.tollgate.event.Part;

/** A check that keeps no state, and judges each part of an event by itself. */
@FunctionalInterface
public non-sealed interface ContentCheck extends Check {
  /** Judges one part. A check that cannot finish throws; it never answers "clean". */
  Verdict inspect(Part part, Inspection context);
}
