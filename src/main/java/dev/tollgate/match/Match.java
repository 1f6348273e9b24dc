package dev.tollgate.match;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One pattern's matches in one text, of which there is at least one. For one thread. */
public final class Match {
  /** Enough for any sensible match; past it, the shortest match stands for the preferred one. */
  private static final int STEPS_TO_FIND_END = 100_000;

  private final int pattern;
  private final Regex regex;
  private final Subject subject;
  private final Budget budget;

  /** Intervals of starts: the true ones, or for a loosened pattern those still to be confirmed. */
  private final int[] starts;

  private Match(int pattern, Regex regex, Subject subject, int[] starts, Budget budget) {
    this.pattern = pattern;
    this.regex = regex;
    this.subject = subject;
    this.starts = starts;
    this.budget = budget;
  }

  /** Null unless the pattern as written matches at one of the starts. */
  static @Nullable Match confirm(
      int pattern, Regex regex, Subject subject, int[] starts, Budget budget) {
    if (starts.length == 0) {
      return null;
    }
    Match match = new Match(pattern, regex, subject, starts, budget);
    return regex.exact == null || match.firstFrom(0) != null ? match : null;
  }

  /** The pattern's place in its set. */
  public int pattern() {
    return pattern;
  }

  public Regex regex() {
    return regex;
  }

  /** The match that ECMAScript's {@code exec} would return. */
  public Span first() {
    return Objects.requireNonNull(firstFrom(0));
  }

  /** The leftmost match that begins at or after a position. */
  public @Nullable Span firstFrom(int position) {
    int found = Arrays.binarySearch(starts, position);
    for (int at = (found < 0 ? ~found : found) & ~1; at < starts.length; at += 2) {
      for (int start = Math.max(position, starts[at]); start <= starts[at + 1]; start++) {
        int end = end(start);
        if (end != Backtracker.NO_MATCH) {
          return new Span(start, end);
        }
      }
    }
    return null;
  }

  /** The match that ends first, without what optional parts and greedy gaps add to it. */
  public Span tightest() {
    return regex.exact != null ? first() : sweep().tightest(regex, starts);
  }

  private int end(int start) {
    if (regex.exact != null) {
      return new Backtracker(subject, regex.caseBlind, budget).end(regex.exact, start);
    }
    Budget allowance = new Budget(STEPS_TO_FIND_END, () -> {});
    int end;
    try {
      end = new Backtracker(subject, regex.caseBlind, allowance).end(regex.linear, start);
    } catch (Budget.Spent tooLong) {
      end = sweep().tightest(regex, start, start).end();
    }
    budget.spend(STEPS_TO_FIND_END - allowance.left());
    return end;
  }

  private Sweep sweep() {
    return new Sweep(new Positions(), subject, budget);
  }
}
