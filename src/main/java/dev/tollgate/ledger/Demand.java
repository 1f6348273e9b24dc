package dev.tollgate.ledger;

import java.math.BigInteger;

/**
 * What one control asks of one counter for an event.
 *
 * @param needed the room that there must be: the amount, or one step for a call that is not known
 *     to be free, so that an estimate of nothing does not pass a spent budget
 * @param enforced whether the event is refused if there is no room
 * @param failsOpen whether the event may go ahead if the store fails
 */
public record Demand(
    String control,
    Counter counter,
    BigInteger amount,
    BigInteger needed,
    Basis basis,
    boolean enforced,
    boolean failsOpen) {

  /** How the amount is settled. The names are part of stored holds. */
  public enum Basis {
    /** Charged outright. */
    FINAL,
    /** Held, then replaced by the usage. */
    ESTIMATE,
    /** Held, then kept unless nothing was used. */
    PRICE,
    /** Held while the call is in flight, then always given back. */
    SLOT
  }

  /** The most that may be in use beforehand. Negative if the amount can never fit. */
  BigInteger most() {
    return counter.quota().size().subtract(needed);
  }

  boolean fits(Reading reading) {
    return needed.signum() == 0 || reading.load().compareTo(most()) <= 0;
  }

  public boolean canNeverFit() {
    return most().signum() < 0;
  }
}
