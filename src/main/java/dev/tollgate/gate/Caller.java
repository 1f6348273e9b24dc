package dev.tollgate.gate;

import dev.tollgate.work.Deadline;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the transport knows about one request, and the event cannot claim for itself.
 *
 * @param keyId the key that the caller showed, if it needed one
 * @param replayTime in a replay, the time of an event that has no timestamp; otherwise null
 */
public record Caller(
    Deadline deadline,
    @Nullable String keyId,
    @Nullable Instant replayTime,
    Room room,
    Outage outage,
    @Nullable Grant grant,
    @Nullable Origin origin,
    Charging charging) {

  /** How a caller's events are counted. */
  public enum Charging {
    /** Estimates are held until the caller settles them. */
    HELD,
    /** The caller can never settle, so estimates are final and nothing counts as in flight. */
    OUTRIGHT,
    /** The step has been counted already: only its content is judged. */
    NONE
  }

  public Caller charging(Charging how) {
    return new Caller(deadline, keyId, replayTime, room, outage, grant, origin, how);
  }

  /** A caller that chooses its own policy and scope. */
  public Caller(
      Deadline deadline,
      @Nullable String keyId,
      @Nullable Instant replayTime,
      Room room,
      Outage outage) {
    this(deadline, keyId, replayTime, room, outage, null, null, Charging.HELD);
  }

  /** This caller with a key. The admin key has no grant, since nothing bounds it. */
  public Caller showing(String key, @Nullable Grant bounds) {
    return new Caller(deadline, key, replayTime, room, outage, bounds, origin, charging);
  }

  public Caller from(@Nullable Origin verified) {
    return new Caller(deadline, keyId, replayTime, room, outage, grant, verified, charging);
  }

  /** A caller that needs no key and waits as long as it takes. */
  public static Caller trusted() {
    return trusted(Deadline.NONE);
  }

  public static Caller trusted(Deadline deadline) {
    return new Caller(deadline, null, null, Room.ANY, new Outage());
  }

  /** A caller whose events count at their own timestamps, or else at {@code time}. */
  public static Caller replaying(Instant time) {
    return new Caller(Deadline.NONE, null, time, Room.ANY, new Outage());
  }

  public Caller within(Room left) {
    return new Caller(deadline, keyId, replayTime, left, outage, grant, origin, charging);
  }
}
