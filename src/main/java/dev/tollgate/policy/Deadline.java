package dev.tollgate.policy;

import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The time by which checks must finish. Long loops call {@link #check} now and then. */
public final class Deadline {
  public static final Deadline NONE = new Deadline(null, Long.MAX_VALUE);

  private final @Nullable Clock clock;
  private final long epochMillis;

  private Deadline(@Nullable Clock clock, long epochMillis) {
    this.clock = clock;
    this.epochMillis = epochMillis;
  }

  public static Deadline after(Clock clock, Duration allowed) {
    return new Deadline(clock, clock.millis() + allowed.toMillis());
  }

  /** Throws a {@link CheckFailure} if the time is up. */
  public void check() {
    if (clock != null && clock.millis() >= epochMillis) {
      throw new CheckFailure("It ran out of time.");
    }
  }
}
