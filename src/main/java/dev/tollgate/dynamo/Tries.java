package dev.tollgate.dynamo;

import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * The requests behind one call to the store, which share its time and its patience. Each runs on
 * another thread, since no socket time-out stops a server that trickles or a name that never
 * resolves.
 */
final class Tries {
  static final Duration PER_TRY = Duration.ofMillis(700);

  /** For a caller that has no deadline. */
  static final Duration LONGEST = Duration.ofSeconds(5);

  private static final int MOST_FAULTS = 5;
  private static final long FIRST_PAUSE_MILLIS = 10;

  private final ExecutorService senders;
  private final Duration perTry;
  private final long endNanos;
  private int faults;
  private boolean inDoubt;
  private Trouble latest = Trouble.SLOW;

  Tries(ExecutorService senders, Deadline deadline, Duration perTry, int stretch) {
    this.senders = senders;
    this.perTry = perTry.multipliedBy(stretch);
    long millis = Math.min(deadline.millisLeft(), LONGEST.toMillis());
    this.endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis * stretch);
  }

  /** Whether a request that was sent may have been applied unseen, or may yet be. */
  boolean inDoubt() {
    return inDoubt;
  }

  /** The answer to a request that is safe to send again as it is. */
  <T> T untilAnswered(Supplier<T> request) {
    Optional<T> answer = once(request);
    while (answer.isEmpty()) {
      answer = once(request);
    }
    return answer.get();
  }

  /** The answer, or nothing if it is time to try again. Throws when it is time to give up. */
  <T> Optional<T> once(Supplier<T> request) {
    try {
      if (nanosLeft() <= 0) {
        throw new CheckFailure(latest.message());
      }
      Optional<T> answer = send(request);
      if (answer.isEmpty()) {
        inDoubt |= latest.mayLand();
        pauseOrGiveUp();
      }
      return answer;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CheckFailure("The call to DynamoDB was interrupted.");
    } catch (RejectedExecutionException e) {
      throw new CheckFailure("DynamoDB is too slow: too many calls are waiting for it.");
    }
  }

  private <T> Optional<T> send(Supplier<T> request) throws InterruptedException {
    Future<T> sent = senders.submit(request::get);
    try {
      return Optional.of(sent.get(Math.min(nanosLeft(), perTry.toNanos()), TimeUnit.NANOSECONDS));
    } catch (TimeoutException e) {
      latest = Trouble.SLOW;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      latest = Trouble.of(Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      sent.cancel(true);
    }
    return Optional.empty();
  }

  private void pauseOrGiveUp() throws InterruptedException {
    // After a lost reply every moment lets the ring turn further, so the first retry is at once.
    long ceiling = faults == 0 && latest.mayLand() ? 0 : FIRST_PAUSE_MILLIS << faults;
    long pause = ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling + 1);
    faults++;
    if (!latest.passing()
        || faults >= MOST_FAULTS
        || TimeUnit.MILLISECONDS.toNanos(pause) >= nanosLeft()) {
      throw new CheckFailure(latest.message());
    }
    Thread.sleep(pause);
  }

  private long nanosLeft() {
    return endNanos - System.nanoTime();
  }
}
