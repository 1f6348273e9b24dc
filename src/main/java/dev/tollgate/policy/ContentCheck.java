package dev.tollgate.policy;

import dev.tollgate.event.EventType;
import dev.tollgate.event.Part;
import java.util.Set;

/** A check that keeps no state, and judges each part of an event by itself. */
@FunctionalInterface
public non-sealed interface ContentCheck extends Check {
  Set<EventType> ALL_TYPES = Set.of(EventType.values());

  /** Judges one part. A check that cannot finish throws; it never answers "clean". */
  Verdict inspect(Part part, Inspection context);

  /** What the gate calls. A check that reads attributes needs more than the part. */
  default Verdict judge(Facts facts, Inspection context) {
    return inspect(facts.part(), context);
  }

  /** Whether it must run after the checks that find things. */
  default boolean readsFindings() {
    return false;
  }

  /** The types of part that it judges when its control has no {@code when.type}. */
  default Set<EventType> usualTypes() {
    return ALL_TYPES;
  }
}
