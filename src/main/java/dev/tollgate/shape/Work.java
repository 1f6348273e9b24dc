package dev.tollgate.shape;

import dev.tollgate.match.Budget;
import dev.tollgate.match.Regex;
import dev.tollgate.work.CheckFailure;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The bounds of one validation. The library hands patterns no context, so the thread holds it. */
final class Work {
  private static final ThreadLocal<Work> CURRENT = new ThreadLocal<>();
  private static final int STEPS_PER_KEYWORD = 100;
  private static final int DEEPEST = 600;
  private static final int MOST_FAILURES = 10_000;

  private final Budget budget;
  private final boolean listsFailures;
  private int depth;
  private @Nullable RuntimeException stopped;

  /** There are more failures than are worth the memory. */
  static final class TooManyFailures extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooManyFailures() {
      super(null, null, false, false);
    }
  }

  Work(Budget budget, boolean listsFailures) {
    this.budget = budget;
    this.listsFailures = listsFailures;
  }

  static Work current() {
    return CURRENT.get();
  }

  <T> T run(Supplier<T> validation) {
    CURRENT.set(this);
    try {
      return validation.get();
    } catch (Budget.Spent spent) {
      throw new CheckFailure("The schema takes far more work than the text's length allows.");
    } finally {
      CURRENT.remove();
    }
  }

  void spend(long steps) {
    budget.spend(steps);
  }

  void enter(int size) {
    budget.spend((long) STEPS_PER_KEYWORD + size);
    if (++depth > DEEPEST) {
      throw new CheckFailure("The schema's references go too deep, or round in a circle.");
    }
  }

  void leave() {
    depth--;
    if (stopped != null) {
      throw stopped;
    }
  }

  void found(int failures) {
    if (listsFailures && failures > MOST_FAILURES) {
      throw new TooManyFailures();
    }
  }

  /** A failure waits for {@link #leave}: the library would log it, with the event's keys. */
  boolean matches(Regex regex, String text) {
    try {
      return stopped == null && regex.find(text, budget) != null;
    } catch (RuntimeException failure) {
      stopped = failure;
      return false;
    }
  }
}
