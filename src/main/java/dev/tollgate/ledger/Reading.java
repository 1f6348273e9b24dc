package dev.tollgate.ledger;

import java.math.BigInteger;

/**
 * What a counter shows at one moment.
 *
 * @param used includes {@code held}
 * @param resetsAt when room next comes back, or {@link dev.tollgate.store.Update#NEVER}
 * @param credit all that has been paid into a prepaid balance
 */
public record Reading(BigInteger used, BigInteger held, long resetsAt, BigInteger credit) {
  public Reading(BigInteger used, BigInteger held, long resetsAt) {
    this(used, held, resetsAt, BigInteger.ZERO);
  }

  /** What counts against the quota's size. */
  public BigInteger load() {
    return credit.signum() == 0 ? used : used.subtract(credit);
  }

  /** After a fault the stored {@code held} may be off; it only informs, and decides nothing. */
  public Reading {
    held = held.min(used).max(BigInteger.ZERO);
  }
}
