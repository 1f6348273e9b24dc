package dev.tollgate.gate;

import dev.tollgate.work.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * What the transport knows about a request, and the event cannot claim for itself.
 *
 * @param keyId the key that the caller showed, if it needed one
 */
public record Caller(Deadline deadline, @Nullable String keyId) {
  private static final Caller TRUSTED = trusted(Deadline.NONE);

  /** A caller that needs no key and waits as long as it takes. */
  public static Caller trusted() {
    return TRUSTED;
  }

  public static Caller trusted(Deadline deadline) {
    return new Caller(deadline, null);
  }
}
