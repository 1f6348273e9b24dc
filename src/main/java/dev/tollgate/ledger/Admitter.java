package dev.tollgate.ledger;

import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.work.CheckFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One event's admission: all of its counters move, or none does. It takes three rounds of calls at
 * most when uncontended: claim the id, charge the counters, store the hold and the outcome.
 */
final class Admitter {
  private final Ledger ledger;
  private final Tallies tallies;
  private final List<Demand> demands;
  private final List<Charge> charges;
  private final Terms terms;
  private final Visit visit;
  private final BooleanSupplier lastWord;
  private Attempts.@Nullable Fresh claim;

  Admitter(
      Ledger ledger, List<Demand> demands, Terms terms, Visit visit, BooleanSupplier lastWord) {
    this.lastWord = lastWord;
    this.ledger = ledger;
    this.tallies = ledger.tallies;
    this.demands = demands;
    this.charges = Charge.of(demands, visit.now());
    this.terms = terms;
    this.visit = visit;
  }

  Admission admit() {
    List<Result> full = refusalWithoutWriting();
    String attempt = terms.attempt();
    if (attempt != null
        && (full == null || (allAnswered(full) && ledger.attempts.isKnown(attempt, visit)))) {
      Attempts.Claim found = ledger.attempts.claim(attempt, visit);
      if (found instanceof Attempts.Replay replay) {
        return unlessSuspended(Admission.replay(replay.outcome(), demands));
      } else if (found instanceof Attempts.Fresh fresh) {
        claim = fresh;
      } else {
        return new Admission(Admission.Status.IN_PROGRESS, List.of(), null);
      }
    }
    return full != null ? refuse(full) : charge(true);
  }

  /** A retry is no way round a suspension that came after its first attempt. */
  private Admission unlessSuspended(Admission replay) {
    List<Demand> latches =
        demands.stream()
            .filter(demand -> demand.enforced() && demand.counter().quota().meter instanceof Latch)
            .toList();
    List<Standing> stopping =
        latches.isEmpty()
            ? List.of()
            : ledger.read(latches, visit).stream()
                .filter(
                    standing -> !(standing instanceof Standing.Counted counted) || counted.over())
                .toList();
    return stopping.isEmpty() ? replay : new Admission(Admission.Status.REFUSED, stopping, null);
  }

  private static boolean allAnswered(List<Result> results) {
    return results.stream().allMatch(result -> result.failure() == null);
  }

  /**
   * Null unless a counter is full. While one is known to be, no other is written to, or one user's
   * refused flood would crowd the counters that they share with the rest.
   */
  private @Nullable List<Result> refusalWithoutWriting() {
    boolean suspected = false;
    for (Charge charge : charges) {
      if (charge.isHeld() && tallies.store().isLocal()) {
        ledger.holds.reclaim(charge.key(), visit);
      }
      suspected |= charge.isFull(tallies.snapshots().last(charge.key()), visit.now());
    }
    if (!suspected) {
      return null;
    }
    List<Result> results = lookAgain();
    return refuses(results) ? results : null;
  }

  private List<Result> lookAgain() {
    Snapshots snapshots = tallies.snapshots();
    List<Key> keys = charges.stream().map(Charge::key).toList();
    List<Result> seen =
        tallies.each(keys, key -> new Result(snapshots.recent(key, visit.deadline())));
    List<Key> due = new ArrayList<>();
    for (int i = 0; i < charges.size(); i++) {
      Charge charge = charges.get(i);
      Item item = seen.get(i).item();
      if (charge.isFull(item, visit.now())
          && charge.read(item, visit.now()).held().signum() > 0
          && snapshots.takeTurnToReclaim(charge.key())) {
        due.add(charge.key());
      }
    }
    return ledger.holds.afterReclaiming(keys, seen, due, visit);
  }

  private boolean refuses(List<Result> results) {
    for (int i = 0; i < charges.size(); i++) {
      Result result = results.get(i);
      Charge charge = charges.get(i);
      if (result.failure() != null
          ? !charge.failsOpen()
          : result.entry() == null && charge.isFull(result.item(), visit.now())) {
        return true;
      }
    }
    return false;
  }

  private Admission charge(boolean mayTryAgain) {
    List<Result> results =
        tallies.each(
            charges,
            charge ->
                charge.onlyLooks()
                    ? new Result(tallies.snapshots().read(charge.key(), visit.deadline()))
                    : tallies.charge(
                        charge.counter(), charge.key(), charge.move(), charge.most(), visit));
    if (!refuses(results)) {
      return lastWord.getAsBoolean() ? keep(results) : refuse(undo(results));
    }
    List<Result> undone = undo(results);
    if (!mayTryAgain || !allAnswered(results)) {
      return refuse(undone);
    }
    // The counter that refused may be full only of holds that are overdue.
    List<Result> full = refusalWithoutWriting();
    return full != null ? refuse(full) : charge(false);
  }

  /** A refund that fails leaves its charge, which errs toward counting. */
  private List<Result> undo(List<Result> results) {
    List<Supplier<Result>> calls = new ArrayList<>();
    for (int i = 0; i < charges.size(); i++) {
      Charge charge = charges.get(i);
      Result result = results.get(i);
      Meter.Entry entry = result.entry();
      calls.add(
          () ->
              entry == null
                  ? result
                  : tallies.correct(
                      charge.counter(),
                      entry,
                      charge.move().negate(),
                      result.item(),
                      visit.now(),
                      visit.lastCall()));
    }
    return tallies.each(calls, Supplier::get);
  }

  private Admission refuse(List<Result> results) {
    Attempts.Fresh claimed = claim;
    if (claimed != null) {
      tallies.tidy(List.of(() -> ledger.attempts.abandon(claimed, visit)));
    }
    return new Admission(Admission.Status.REFUSED, standings(results, false), null);
  }

  private List<Standing> standings(List<Result> results, boolean charged) {
    List<Standing> standings = new ArrayList<>(demands.size());
    for (int i = 0; i < charges.size(); i++) {
      Result result = results.get(i);
      for (Demand demand : charges.get(i).demands()) {
        standings.add(
            charged ? result.charged(demand, visit.now()) : result.uncharged(demand, visit.now()));
      }
    }
    return standings;
  }

  private Admission keep(List<Result> results) {
    List<Hold.Line> lines = new ArrayList<>();
    long countersExpire = visit.now();
    for (int i = 0; i < charges.size(); i++) {
      Demand main = charges.get(i).main();
      Meter.Entry entry = results.get(i).entry();
      if (entry != null && charges.get(i).isHeld()) {
        lines.add(
            new Hold.Line(
                main.control(), main.counter(), entry.stamp(), entry.amount(), main.basis()));
        countersExpire = Math.max(countersExpire, results.get(i).expires());
      }
    }
    String reservation =
        lines.isEmpty() ? null : Reservation.issue(terms.policy(), ledger.random());
    Admission admission =
        new Admission(Admission.Status.CHARGED, standings(results, true), reservation);
    String holdId = reservation == null ? "" : Reservation.holdId(reservation, terms.keyId());
    List<Supplier<Result>> writes =
        lines.isEmpty()
            ? new ArrayList<>()
            : ledger.holds.writes(holdId, hold(lines), countersExpire, visit);
    long givenBackIn =
        lines.stream().anyMatch(hold(lines)::releases) ? terms.holdMillis() : Long.MAX_VALUE;
    Attempts.Fresh claimed = claim;
    if (claimed != null) {
      writes.add(
          () ->
              Result.after(
                  () ->
                      ledger.attempts.finish(
                          claimed, admission.toText(), holdId, givenBackIn, visit)));
    }
    String failure = writes.isEmpty() ? null : tallies.each(writes, Supplier::get).get(0).failure();
    return lines.isEmpty() || failure == null ? admission : withoutHold(results, holdId, failure);
  }

  private Hold hold(List<Hold.Line> lines) {
    return new Hold(
        terms.policy(),
        terms.model(),
        visit.now(),
        visit.now() + terms.holdMillis(),
        terms.releases(),
        terms.attempt(),
        lines);
  }

  /** Whether neither a retry nor a settlement can rely on this event's charges any more. */
  private boolean cancel(String holdId) {
    Attempts.Fresh claimed = claim;
    try {
      if (claimed != null && !ledger.attempts.revoke(claimed, visit)) {
        return false;
      }
      ledger.holds.cancel(holdId, visit);
      return true;
    } catch (CheckFailure unsure) {
      return false;
    }
  }

  /** The counters were charged, but no reservation can be given for them. */
  private Admission withoutHold(List<Result> results, String holdId, String failure) {
    boolean refused = charges.stream().anyMatch(charge -> charge.isHeld() && !charge.failsOpen());
    boolean cancelled = refused && cancel(holdId);
    List<Result> reported = new ArrayList<>(cancelled ? undo(results) : results);
    for (int i = 0; i < charges.size(); i++) {
      if (charges.get(i).isHeld()) {
        reported.set(i, Result.failed(failure));
      }
    }
    return refused
        ? refuse(reported)
        : new Admission(Admission.Status.CHARGED, standings(reported, true), null);
  }
}
