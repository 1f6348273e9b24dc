package dev.tollgate.gate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Event;
import dev.tollgate.event.EventReader;
import dev.tollgate.event.EventType;
import dev.tollgate.event.Rejection;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.Policy;
import dev.tollgate.work.Deadline;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;

/** Judges events. It is safe to share between threads. */
public final class Gate {
  private final Policies policies;
  private final Clock clock;

  public Gate(Policies policies, Clock clock) {
    this.policies = policies;
    this.clock = clock;
  }

  public Policies policies() {
    return policies;
  }

  /** A deadline this far from now, on the gate's clock. */
  public Deadline deadlineIn(Duration allowed) {
    return Deadline.after(clock, allowed);
  }

  /** Never throws: whatever goes wrong becomes an answer that does not allow the event. */
  public Answer judge(JsonNode event, Caller caller) {
    try {
      return decide(EventReader.read(event), caller);
    } catch (Rejection rejection) {
      return Answer.error(EventReader.idOf(event), rejection);
    } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
      return new Answer.Failure(
          EventReader.idOf(event),
          503,
          Judgement.CHECK_FAILED,
          "The event could not be judged. " + Judgement.causeOf(failure));
    }
  }

  private Decision decide(Event event, Caller caller) {
    Policy policy = policies.named(Objects.requireNonNullElse(event.policy(), Policies.DEFAULT));
    // A settlement's scope is that of its reservation.
    if (event.type() != EventType.SETTLE || event.reservation() == null) {
      requireScope(policy, event);
    }
    return new Judgement(event, caller).under(policy);
  }

  private static void requireScope(Policy policy, Event event) {
    for (String key : policy.required()) {
      if (event.scope().getOrDefault(key, "").isEmpty()) {
        throw new Rejection(
            400,
            "missing_scope",
            "The policy \"" + policy.name() + "\" requires \"" + key + "\" in the event's scope.");
      }
    }
  }
}
