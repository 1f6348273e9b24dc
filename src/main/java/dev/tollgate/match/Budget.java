package dev.tollgate.match;

/** The work that matching may do, in steps of about one character read. For one thread. */
public final class Budget {
  private static final long STEPS_BETWEEN_CHECKS = 200_000;
  private static final long STEPS_TO_BEGIN_WITH = 10_000_000;
  private static final long STEPS_PER_CHARACTER = 1_000;

  private final Runnable deadline;
  private long left;
  private long nextCheck;
  private long earlyLeft = 100_000;

  /** {@code deadline} is run now and then, and ends the search by throwing. */
  public Budget(long steps, Runnable deadline) {
    this.deadline = deadline;
    this.left = steps;
    this.nextCheck = Math.max(0, steps - STEPS_BETWEEN_CHECKS);
  }

  /** Enough for any honest text of this many characters. */
  public static Budget forLength(long characters, Runnable deadline) {
    Budget budget = new Budget(STEPS_TO_BEGIN_WITH, deadline);
    budget.allowFor(characters);
    return budget;
  }

  /**
   * Adds the steps for one more text, so that cutting a text into many buys no more of them. The
   * first characters count twice, since a short text may well be all attack.
   */
  public void allowFor(long characters) {
    long early = Math.min(characters, earlyLeft);
    earlyLeft -= early;
    left = Math.max(0, left) + STEPS_PER_CHARACTER * (characters + early);
    nextCheck = Math.max(0, left - STEPS_BETWEEN_CHECKS);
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

  /** Runs the deadline now. */
  public void checkDeadline() {
    deadline.run();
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
