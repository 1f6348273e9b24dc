package dev.tollgate.match;

/** The work that matching may do, in steps of about one character read. For one thread. */
public final class Budget {
  private static final long STEPS_BETWEEN_CHECKS = 200_000;

  private final Runnable deadline;
  private long left;
  private long nextCheck;

  /** {@code deadline} is run now and then, and ends the search by throwing. */
  public Budget(long steps, Runnable deadline) {
    this.deadline = deadline;
    this.left = steps;
    this.nextCheck = Math.max(0, steps - STEPS_BETWEEN_CHECKS);
  }

  /**
   * Enough for any honest text of this many characters, which needs a few hundred steps for each at
   * most. A short text gets more for its length, since it may well be all attack.
   */
  public static Budget forLength(long characters, Runnable deadline) {
    return new Budget(
        10_000_000 + 1_000 * characters + 2_000 * Math.min(characters, 100_000), deadline);
  }

  /**
   * Uses up steps.
   *
   * @throws Spent if there are none left
   */
  public void spend(long steps) {
    left -= steps;
    if (left < nextCheck) {
      check();
    }
  }

  private void check() {
    if (left < 0) {
      throw new Spent();
    }
    deadline.run();
    nextCheck = Math.max(0, left - STEPS_BETWEEN_CHECKS);
  }

  public long left() {
    return left;
  }

  /** The search was cut short, so nothing is known about the text. */
  public static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Spent() {
      super("matching this text takes more steps than its length allows", null, false, false);
    }
  }
}
