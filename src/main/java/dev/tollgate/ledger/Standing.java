package dev.tollgate.ledger;

/** How one control's counter stands after an event. */
public sealed interface Standing {
  String control();

  /**
   * The counter was reached.
   *
   * @param over whether the event did not fit
   * @param waitMillis how long until it would, or {@link dev.tollgate.store.Update#NEVER}
   */
  record Counted(String control, Counter counter, Reading reading, boolean over, long waitMillis)
      implements Standing {
    static Counted at(String control, Counter counter, Reading reading) {
      return new Counted(control, counter, reading, false, 0);
    }
  }

  /** The store failed, so nothing is known. */
  record Unknown(String control, String cause) implements Standing {}
}
