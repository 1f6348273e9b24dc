package dev.tollgate.gate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.decision.Account;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Finding;
import dev.tollgate.decision.Reason;
import dev.tollgate.event.Event;
import dev.tollgate.event.Part;
import dev.tollgate.mask.Edit;
import dev.tollgate.mask.Masked;
import dev.tollgate.policy.Calls;
import dev.tollgate.policy.ContentCheck;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.Facts;
import dev.tollgate.policy.Inspection;
import dev.tollgate.policy.Policy;
import dev.tollgate.policy.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One event on its way through a policy's content checks. */
final class Judgement {

  private static final String UNMASKABLE =
      "A value cannot be masked in place: it is a key, a number or a tool's name, or it is encoded.";

  private final Event event;
  private final Caller caller;
  private final List<Part> parts;
  private final Inspection inspection;
  private final Calls calls = new Calls();
  private final List<Reason> reasons = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private final Map<String, Double> scores = new TreeMap<>();
  private final List<Edit> edits = new ArrayList<>(0);
  private @Nullable JsonNode masked;

  Judgement(Event event, Caller caller) {
    this.event = event;
    this.caller = caller;
    this.parts = event.parts();
    this.inspection = new Inspection(event, parts, caller.deadline());
  }

  void inspect(Policy policy) {
    for (List<Control> stage : policy.stages()) {
      // A control sees only earlier stages' findings, never those of its neighbours.
      List<Finding> earlier = findings.isEmpty() ? List.of() : List.copyOf(findings);
      for (Control control : stage) {
        if (control.check() instanceof ContentCheck check) {
          run(control, check, earlier, policy.skipsHistory() && control.action() != Action.MASK);
        }
      }
    }
    masked = edits.isEmpty() || refuses() ? null : Masked.of(event, edits);
  }

  boolean refuses() {
    return !reasons.isEmpty() && reasons.stream().anyMatch(reason -> reason.action().refuses());
  }

  List<Part> parts() {
    return parts;
  }

  /** The event as a whole, with all that was found in it. */
  Facts facts() {
    return new Facts(event, event.whole(parts), caller.keyId(), findings, calls);
  }

  Decision decision(Policy policy, List<Reason> counted, Account account) {
    List<Reason> all =
        counted.isEmpty() ? reasons : Stream.concat(reasons.stream(), counted.stream()).toList();
    // A refused event is not sent on, and what could not be masked must not be shown.
    boolean goesAhead =
        masked != null && counted.stream().noneMatch(reason -> reason.action().refuses());
    return Decision.of(
        event.id(), policy.name(), all, findings, account, scores, goesAhead ? masked : null);
  }

  private void run(
      Control control, ContentCheck check, List<Finding> earlier, boolean skipsHistory) {
    boolean unmaskable = false;
    Verdict strongest = Verdict.CLEAN;
    Reason failed = null;
    for (Part part : parts) {
      if (skipsHistory && part.place() == Part.Place.HISTORY) {
        continue;
      }
      try {
        Verdict verdict =
            inspect(control, check, new Facts(event, part, caller.keyId(), earlier, calls));
        if (verdict.acts() && control.action() == Action.MASK) {
          edits.addAll(verdict.edits());
          unmaskable |= verdict.edits().isEmpty();
        }
        if (strongest.isClean() || (verdict.acts() && !strongest.acts())) {
          strongest = verdict;
        }
      } catch (Throwable failure) {
        // The other parts are still judged, so that one failure cannot hide an attack in them.
        failed = Failures.of(control, Failures.causeOf(failure));
      }
    }
    if (unmaskable) {
      reasons.add(
          new Reason(
              control.name(), Action.BLOCK, "cannot_mask", UNMASKABLE, Reason.Ground.CONTENT));
    } else if (!strongest.isClean()) {
      reasons.add(reason(control, strongest));
    }
    if (failed != null) {
      reasons.add(failed);
    }
  }

  private Verdict inspect(Control control, ContentCheck check, Facts facts) {
    boolean usual =
        control.condition().namesInWhen("type") || check.usualTypes().contains(facts.part().type());
    if (!usual || !control.condition().holds(facts)) {
      return Verdict.CLEAN;
    }
    caller.deadline().check();
    Verdict verdict = check.judge(facts, inspection);
    Double score = verdict.score();
    if (score != null) {
      scores.merge(control.name(), score, Math::min);
    }
    if (!verdict.isClean()) {
      findings.addAll(verdict.acting());
      findings.addAll(verdict.logged());
    }
    return verdict;
  }

  private static Reason reason(Control control, Verdict verdict) {
    Action action = verdict.acts() ? control.action() : Action.LOG;
    String message =
        verdict.acts()
            ? Objects.requireNonNullElse(control.message(), verdict.message())
            : verdict.message();
    return new Reason(control.name(), action, verdict.code(), message, Reason.Ground.CONTENT);
  }
}
