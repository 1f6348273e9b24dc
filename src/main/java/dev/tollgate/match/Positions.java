package dev.tollgate.match;

import java.util.Arrays;

/**
 * A stack of sets of text positions, in one array so that matching allocates nothing. A set is a
 * stretch of that array: the first and last position of each interval, ascending, no two touching.
 * Methods name a set by its bounds in the array; the topmost one ends at {@link #top}.
 */
final class Positions {
  private static final int INITIAL = 1 << 6;
  private static final int KEPT = 1 << 16;

  int[] items = new int[INITIAL];
  int top;

  /** Empties the stack, and lets go of the room that a very long text needed. */
  void reset() {
    top = 0;
    if (items.length > KEPT) {
      items = new int[INITIAL];
    }
  }

  /** Adds to the topmost set, which begins at {@code set}. No earlier addition began later. */
  void add(int set, int first, int last) {
    if (top > set && first <= items[top - 1] + 1) {
      items[top - 1] = Math.max(items[top - 1], last);
      return;
    }
    reserve(2);
    items[top++] = first;
    items[top++] = last;
  }

  private void reserve(int more) {
    if (top + more > items.length) {
      items = Arrays.copyOf(items, top + more + items.length / 2);
    }
  }

  void pushCopy(int from, int to) {
    reserve(to - from);
    System.arraycopy(items, from, items, top, to - from);
    top += to - from;
  }

  /** Moves the topmost set, which begins at {@code set}, down to {@code place}. */
  void lower(int set, int place) {
    System.arraycopy(items, set, items, place, top - set);
    top -= set - place;
  }

  /**
   * Replaces the two topmost sets, which begin at {@code lower} and {@code upper}, by their union.
   */
  void unite(int lower, int upper) {
    int end = top;
    if (lower == upper || upper == end) {
      return;
    }
    int a = lower;
    int b = upper;
    while (a < upper || b < end) {
      if (b == end || (a < upper && items[a] <= items[b])) {
        add(end, items[a], items[a + 1]);
        a += 2;
      } else {
        add(end, items[b], items[b + 1]);
        b += 2;
      }
    }
    lower(end, lower);
  }

  /** Replaces the topmost set by those of {@code from..to} that are in it, or that are not. */
  void filter(int from, int to, int set, boolean inside) {
    int end = top;
    int b = set;
    for (int a = from; a < to; a += 2) {
      int next = items[a];
      int last = items[a + 1];
      while (next <= last) {
        while (b < end && items[b + 1] < next) {
          b += 2;
        }
        boolean covered = b < end && items[b] <= next;
        int stop = b == end ? last : Math.min(last, covered ? items[b + 1] : items[b] - 1);
        if (covered == inside) {
          add(end, next, stop);
        }
        next = stop + 1;
      }
    }
    lower(end, set);
  }

  /** Negates every position of the topmost set. */
  void mirror(int set) {
    for (int a = set, b = top - 1; a < b; a++, b--) {
      int first = items[a];
      items[a] = -items[b];
      items[b] = -first;
    }
  }
}
