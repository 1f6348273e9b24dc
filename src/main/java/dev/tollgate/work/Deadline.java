package dev.tollgate.work;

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

  /** This deadline, or the one that far from now if that comes sooner. */
  public Deadline orWithin(Clock other, Duration allowed) {
    return millisLeft() <= allowed.toMillis() ? this : after(other, allowed);
  }

  /** Zero once the time is up. */
  public long millisLeft() {
    return clock == null ? Long.MAX_VALUE : Math.max(0, epochMillis - clock.millis());
  }

  /** Throws a {@link CheckFailure} if the time is up. */
  public void check() {
    if (clock != null && clock.millis() >= epochMillis) {
      throw new CheckFailure("It ran out of time.");
    }
  }
}
