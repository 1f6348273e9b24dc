package dev.tollgate.gate;

import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Trails;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.Facts;
import dev.tollgate.policy.SequenceCheck;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * One event's part in the policy's sequences: first whether it ends one, then its steps in them.
 */
final class Chains {
  private final Errand errand;
  private final List<Runnable> advances = new ArrayList<>(0);

  Chains(Errand errand) {
    this.errand = errand;
  }

  void check(Facts facts) {
    for (Control control : errand.policy().counters()) {
      if (control.check() instanceof SequenceCheck sequence && control.condition().holds(facts)) {
        BitSet steps = sequence.stepsOf(facts);
        List<String> ids = steps.isEmpty() ? List.of() : sequence.trails(facts);
        if (!steps.isEmpty() && ids.isEmpty()) {
          errand.statement().add(Admitting.tooManyValues(control));
        }
        ids.forEach(id -> errand.attempt(control, () -> follow(control, sequence, id, steps)));
      }
    }
  }

  private void follow(Control control, SequenceCheck sequence, String id, BitSet steps) {
    Trails trails = errand.ledger().trails();
    Trails.Trail trail = trails.read(id, errand.visit());
    String attempt = Objects.requireNonNullElse(errand.attemptId("step"), "");
    if (trail.wasMovedBy(attempt)) {
      return;
    }
    int last = sequence.steps().size() - 1;
    if (steps.get(last) && trail.leadsTo(last, errand.visit().now())) {
      String message =
          Objects.requireNonNullElse(
              control.message(),
              "This event completes a forbidden sequence of " + (last + 1) + " steps.");
      errand
          .statement()
          .add(
              new Reason(
                  control.name(),
                  control.action(),
                  "sequence_completed",
                  message,
                  Reason.Ground.CONTENT));
    }
    advances.add(
        () ->
            errand.attempt(
                control,
                () ->
                    trails.advance(
                        trail,
                        steps.get(0, last),
                        sequence.withinMillis(),
                        attempt,
                        errand.visit())));
  }

  /** For an event that nothing else refuses. False if a step could not be recorded and must be. */
  boolean advance() {
    advances.forEach(Runnable::run);
    return !errand.statement().refuses();
  }
}
