package dev.tollgate.checks;

import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Finding;
import dev.tollgate.decision.Severity;
import dev.tollgate.mask.Edit;
import dev.tollgate.mask.Sighting;
import dev.tollgate.mask.Sightings;
import dev.tollgate.policy.Verdict;
import dev.tollgate.sensitive.Hit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Words the values that a maskable check found as its verdict. */
record Sighted(String control, String category, Severity severity, String code, String what) {
  Verdict verdict(List<Sighting> sightings, Function<Sighting, String> excerpt) {
    if (sightings.isEmpty()) {
      return Verdict.CLEAN;
    }
    List<Finding> findings = new ArrayList<>(sightings.size());
    List<Edit> edits = new ArrayList<>(sightings.size());
    Set<String> kinds = new TreeSet<>();
    Place place = new Place(sightings.get(0));
    for (Sighting sighting : sightings) {
      place = place.holds(sighting) ? place : new Place(sighting);
      Hit hit = sighting.hit();
      boolean asSent = sighting.via() == null;
      findings.add(
          new Finding(
              control,
              hit.kind().name(),
              hit.kind().title(),
              severity,
              category,
              place.pointer,
              // No more than this many are ever shown.
              findings.size() < Decision.MAX_FINDINGS ? excerpt.apply(sighting) : hit.kind().mask(),
              sighting.via(),
              asSent ? place.codePoints(hit.start()) : null,
              asSent ? place.codePoints(hit.end()) : null));
      kinds.add(hit.kind().name());
      if (sighting.node() != null) {
        edits.add(new Edit(sighting.node(), hit));
      }
    }
    String message = "Found " + what + ": " + String.join(", ", kinds) + ".";
    return Verdict.of(code, message, findings, List.of())
        .masking(edits.size() == sightings.size() ? edits : List.of());
  }

  /** One text, whose hits come in order, so that its code points are counted once. */
  private static final class Place {
    private final Sighting first;
    private final String pointer;
    private int units;
    private int points;

    Place(Sighting first) {
      this.first = first;
      this.pointer = Sightings.safe(first.pointer());
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two long texts for each hit is quadratic.
    boolean holds(Sighting next) {
      return next.text() == first.text()
          && next.pointer().equals(first.pointer())
          && next.hit().start() >= units;
    }

    int codePoints(int offset) {
      points += first.text().codePointCount(units, offset);
      units = offset;
      return points;
    }
  }
}
