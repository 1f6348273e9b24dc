package dev.tollgate.gate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.audit.Audit;
import dev.tollgate.audit.Trace;
import dev.tollgate.decision.Account;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.decision.Balance;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Event;
import dev.tollgate.event.EventReader;
import dev.tollgate.event.EventType;
import dev.tollgate.event.Rejection;
import dev.tollgate.ledger.Ledger;
import dev.tollgate.ledger.Reservation;
import dev.tollgate.ledger.Visit;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.Policy;
import dev.tollgate.store.MemoryStore;
import dev.tollgate.store.Store;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Judges events. It is safe to share between threads. */
public final class Gate {
  private final Policies policies;
  private final Clock clock;

  private final Ledger ledger;
  private final Audit audit;

  /** A gate whose counters are in memory. */
  public Gate(Policies policies, Clock clock) {
    this(policies, MemoryStore.sizedToHeap(), clock);
  }

  public Gate(Policies policies, Store store, Clock clock) {
    this(policies, store, clock, new Audit(clock));
  }

  public Gate(Policies policies, Store store, Clock clock, Audit audit) {
    this.ledger = new Ledger(store, clock);
    this.policies = policies;
    this.clock = clock;
    this.audit = audit;
  }

  public Audit audit() {
    return audit;
  }

  public Policies policies() {
    return policies;
  }

  /** Never throws: whatever goes wrong becomes an answer that does not allow the event. */
  public Answer judge(JsonNode event, Caller caller) {
    Trace trace = audit.begin(event, caller.keyId());
    return audit.end(trace, answer(event, caller, trace));
  }

  private Answer answer(JsonNode event, Caller caller, Trace trace) {
    try {
      return decide(trace.read(EventReader.read(event)), caller, trace);
    } catch (Rejection rejection) {
      return Answer.error(EventReader.idOf(event), rejection);
    } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
      return new Answer.Failure(
          EventReader.idOf(event),
          503,
          Failures.CODE,
          "The event could not be judged. " + Failures.causeOf(failure));
    }
  }

  /**
   * How the counters stand for these values of scope keys and other attributes. Charges nothing.
   *
   * @throws Rejection if the question is wrong, or the store cannot answer it
   */
  public List<Balance> usage(String policyName, Map<String, String> asked, Caller caller) {
    Optional.ofNullable(caller.grant()).ifPresent(grant -> grant.requirePolicy(policyName));
    Policy policy = policies.named(policyName);
    Map<String, String> values = Pinning.query(asked, policy, caller);
    Visit visit = new Visit(clock, caller.deadline(), clock.millis());
    List<Balance> balances = UsageQuery.run(policy, values, ledger, visit);
    requireScope(policy, values);
    return balances;
  }

  private Decision decide(Event sent, Caller caller, Trace trace) {
    String named = Pinning.policy(sent, caller);
    Optional<Policy> held =
        Optional.ofNullable(sent.reservation())
            .flatMap(Reservation::policyOf)
            .flatMap(policies::find);
    Policy policy =
        named == null && held.isPresent()
            ? held.get()
            : policies.named(Objects.requireNonNullElse(named, Policies.DEFAULT));
    Event event = Pinning.scoped(sent, policy, caller);
    trace.judging(event, policy);
    boolean isCall = event.type() == EventType.LLM_INPUT || event.type() == EventType.TOOL_CALL;
    boolean settles =
        event.type() == EventType.SETTLE ? event.reservation() != null : held.isPresent();
    // The scope of what a reservation settles is the reservation's own.
    if (isCall || !settles) {
      requireScope(policy, event.scope());
    }
    Judgement judgement = new Judgement(event, caller);
    trace.split(judgement.parts());
    judgement.inspect(policy);
    if (caller.charging() == Caller.Charging.NONE
        || (!policy.keepsState() && event.reservation() == null && event.usage() == null)) {
      return judgement.decision(policy, List.of(), Account.NONE);
    }
    requireRoom(event, policy, held.orElse(policy), judgement, caller.room());
    Statement statement = new Statement(event.scope());
    trace.counting(statement.amounts());
    Visit visit = new Visit(clock, caller.deadline(), timeOf(event, caller));
    Errand errand = new Errand(event, policy, caller, ledger, visit, statement);
    new Settling(errand, held.orElse(policy)).run();
    if (!judgement.refuses()) {
      new Admitting(errand).run(judgement.facts());
    }
    if (judgement.refuses() || statement.refuses()) {
      Strikes.count(
          errand,
          judgement.facts(),
          judgement.decision(policy, statement.reasons(), Account.NONE).reasons());
    }
    return judgement.decision(policy, statement.reasons(), statement.account());
  }

  /** Adds to a scope's prepaid balance, once for each id. Throws a {@link Rejection} if not. */
  public Balance topUp(
      String id,
      String policy,
      String control,
      Map<String, String> scope,
      String amount,
      Caller caller) {
    return interventions(policy, scope, caller).topUp(id, control, amount);
  }

  /** Trips or resets a scope's breaker. Throws a {@link Rejection} if not. */
  public void suspend(
      String policy, String control, Map<String, String> scope, boolean suspended, Caller caller) {
    interventions(policy, scope, caller).suspend(control, suspended);
  }

  private Interventions interventions(String policy, Map<String, String> scope, Caller caller) {
    return new Interventions(
        policies.named(policy), scope, ledger, new Visit(clock, caller.deadline(), clock.millis()));
  }

  /** Asked before anything is charged, so that an answer which cannot be returned costs nothing. */
  private static void requireRoom(
      Event event, Policy policy, Policy held, Judgement judgement, Room room) {
    if (room.isBounded()) {
      byte[] uncounted = AnswerWriter.toBytes(judgement.decision(policy, List.of(), Account.NONE));
      long counted = Statement.mostBytes(policy, event.scope());
      if (!room.less(
              counted
                  + (held.name().equals(policy.name())
                      ? 0
                      : Statement.mostBytes(held, event.scope())))
          .fits(uncounted)) {
        throw Room.exceeded();
      }
    }
  }

  private long timeOf(Event event, Caller caller) {
    Instant replayTime = caller.replayTime();
    return replayTime == null
        ? clock.millis()
        : Objects.requireNonNullElse(event.timestamp(), replayTime).toEpochMilli();
  }

  private static void requireScope(Policy policy, Map<String, String> scope) {
    for (String key : policy.required()) {
      if (scope.getOrDefault(key, "").isEmpty()) {
        throw new Rejection(
            400,
            "missing_scope",
            "The policy \"" + policy.name() + "\" requires \"" + key + "\" in the scope.");
      }
    }
  }
}
