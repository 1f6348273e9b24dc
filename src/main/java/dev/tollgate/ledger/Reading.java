package dev.tollgate.ledger;

import java.math.BigInteger;

/**
 * What a counter shows at one moment.
 *
 * @param used includes {@code held}
 * @param resetsAt when room next comes back, or {@link dev.tollgate.store.Update#NEVER}
 */
public record Reading(BigInteger used, BigInteger held, long resetsAt) {
  /** After a fault the stored {@code held} may be off; it only informs, and decides nothing. */
  public Reading {
    held = held.min(used).max(BigInteger.ZERO);
  }
}
