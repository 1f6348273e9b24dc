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
    @Nullable Origin origin) {

  /** A caller that chooses its own policy and scope. */
  public Caller(
      Deadline deadline,
      @Nullable String keyId,
      @Nullable Instant replayTime,
      Room room,
      Outage outage) {
    this(deadline, keyId, replayTime, room, outage, null, null);
  }

  /** This caller with a key. The admin key has no grant, since nothing bounds it. */
  public Caller showing(String key, @Nullable Grant bounds) {
    return new Caller(deadline, key, replayTime, room, outage, bounds, origin);
  }

  public Caller from(@Nullable Origin verified) {
    return new Caller(deadline, keyId, replayTime, room, outage, grant, verified);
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
    return new Caller(deadline, keyId, replayTime, left, outage, grant, origin);
  }
}
