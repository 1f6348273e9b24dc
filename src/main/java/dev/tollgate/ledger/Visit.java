package dev.tollgate.ledger;

import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One event's dealings with the store: the time that it counts at, and how long it may take. */
public final class Visit {
  /** Together these keep the answer within two seconds when the store does not answer. */
  private static final Duration ALLOWED = Duration.ofMillis(1_400);

  private static final long MILLIS_TO_UNDO = 400;

  /** The least that an undo gets, out of the margin that a transport keeps for answering. */
  private static final long MILLIS_PAST_CALLER = 100;

  private static final long MILLIS_BETWEEN_POLLS = 40;
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final Clock clock;
  private final Deadline caller;
  private final long now;
  private Deadline deadline;

  /** {@code now} is the clock's time, except in a replay. */
  public Visit(Clock clock, Deadline caller, long now) {
    this.clock = clock;
    this.caller = caller;
    this.now = now;
    this.deadline = caller.orWithin(clock, ALLOWED);
  }

  public long now() {
    return now;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** A little longer than {@link #deadline}, for taking back what was charged. */
  Deadline lastCall() {
    long beyond = caller.millisLeft() - deadline.millisLeft();
    long extra = Math.max(MILLIS_PAST_CALLER, Math.min(MILLIS_TO_UNDO, beyond));
    return Deadline.after(clock, Duration.ofMillis(deadline.millisLeft() + extra));
  }

  /** Asks again for up to a second while another attempt is under way; null is "not yet". */
  <T> Optional<T> await(Supplier<@Nullable T> question) {
    T answer = question.get();
    Deadline patience = answer == null ? caller.orWithin(clock, PATIENCE) : Deadline.NONE;
    for (long polls = PATIENCE.toMillis() / MILLIS_BETWEEN_POLLS;
        answer == null && polls > 0 && patience.millisLeft() > 0;
        polls--) {
      try {
        Thread.sleep(MILLIS_BETWEEN_POLLS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CheckFailure("It was interrupted.");
      }
      // The store is answering, so the wait is not counted against it.
      deadline = caller.orWithin(clock, ALLOWED);
      answer = question.get();
    }
    return Optional.ofNullable(answer);
  }
}
