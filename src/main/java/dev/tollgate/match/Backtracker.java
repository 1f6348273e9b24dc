package dev.tollgate.match;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The plain matcher: ECMAScript's own backtracking, with its steps counted and its stack on the
 * heap. It confirms back-references, says where a match ends, and is what {@link Sweep} is tested
 * against. Directions are mirrored as they are there.
 */
final class Backtracker {
  static final int NO_MATCH = Integer.MIN_VALUE;
  private static final int STEPS_PER_NODE = 8;
  private static final int MAX_OPEN_CHOICES = 200_000;

  /** What is left to match. {@code count} and {@code mark} say how far into the node it is. */
  private record Todo(Node node, int count, int mark, @Nullable Todo rest) {}

  /** Another way on, to be tried from each position from {@code position} to {@code last}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Fallback(@Nullable Todo todo, int position, int last, int[] captures) {}

  private final Subject subject;
  private final char[] units;
  private final Budget budget;
  private final int flip;
  private final int limit;
  private final Deque<Fallback> fallbacks = new ArrayDeque<>();
  private @Nullable Todo todo;
  private int position;

  /** Start and end of each group; an unset one is empty. Copied on write. */
  private int[] captures = new int[0];

  Backtracker(Subject subject, boolean caseBlind, Budget budget) {
    this(subject, subject.units(caseBlind), budget, false);
  }

  private Backtracker(Subject subject, char[] units, Budget budget, boolean backward) {
    this.subject = subject;
    this.units = units;
    this.budget = budget;
    this.flip = backward ? -1 : 0;
    this.limit = backward ? 0 : units.length;
  }

  /** Where the preferred match that begins at {@code start} ends, or {@link #NO_MATCH}. */
  int end(Node pattern, int start) {
    return end(pattern, start, new int[0]);
  }

  private int end(Node pattern, int start, int[] captured) {
    fallbacks.clear();
    captures = captured;
    position = start;
    todo = new Todo(pattern, 0, 0, null);
    while (todo != null) {
      budget.spend(STEPS_PER_NODE);
      Todo next = todo;
      todo = next.rest();
      if (!step(next) && !fallBack()) {
        return NO_MATCH;
      }
    }
    return position;
  }

  private boolean fallBack() {
    Fallback way = fallbacks.poll();
    if (way == null) {
      return false;
    }
    todo = way.todo();
    captures = way.captures();
    resume(way.position(), way.last());
    return true;
  }

  private void resume(int first, int last) {
    position = first;
    if (first != last) {
      remember(todo, first + Integer.signum(last - first), last);
    }
  }

  private void remember(@Nullable Todo way, int first, int last) {
    if (fallbacks.size() == MAX_OPEN_CHOICES) {
      throw new Budget.Spent();
    }
    fallbacks.push(new Fallback(way, first, last, captures));
  }

  private boolean step(Todo now) {
    Node node = now.node();
    if (node instanceof Node.Literal literal) {
      return read(literal.units(), 0, literal.units().length);
    } else if (node instanceof Node.Run run) {
      return run(run);
    } else if (node instanceof Node.Anchor anchor) {
      return subject.holds(anchor, Math.abs(position));
    } else if (node instanceof Node.Repeat repeat) {
      return repeat(repeat, now);
    } else if (node instanceof Node.Look look) {
      return look(look);
    } else if (node instanceof Node.BackReference reference) {
      return readAgain(reference);
    } else if (node instanceof Node.Sequence sequence) {
      Node[] items = sequence.items();
      if (now.count() < items.length) {
        enter(items[(now.count() ^ flip) + (flip & items.length)], now);
      }
    } else if (node instanceof Node.Choice choice) {
      if (now.count() + 1 < choice.branches().length) {
        remember(new Todo(choice, now.count() + 1, 0, todo), position, position);
      }
      todo = new Todo(choice.branches()[now.count()], 0, 0, todo);
    } else if (node instanceof Node.Group group) {
      if (now.count() == 0) {
        enter(group.body(), now);
      } else {
        capture(group.number(), Math.abs(now.mark()), Math.abs(position));
      }
    }
    return true;
  }

  /** Matches {@code child} next, and then comes back to its parent one count further on. */
  private void enter(Node child, Todo parent) {
    todo =
        new Todo(child, 0, 0, new Todo(parent.node(), parent.count() + 1, position, parent.rest()));
  }

  private boolean read(char[] wanted, int from, int length) {
    if (position + length > limit) {
      return false;
    }
    int start = flip == 0 ? position : -position - length;
    int differs = Arrays.mismatch(units, start, start + length, wanted, from, from + length);
    budget.spend(differs < 0 ? length : differs);
    position += length;
    return differs < 0;
  }

  private boolean readAgain(Node.BackReference reference) {
    int at = 2 * reference.group();
    if (at >= captures.length) {
      return true;
    }
    int length = captures[at + 1] - captures[at];
    if (!reference.folded() || position + length > limit) {
      return read(units, captures[at], length);
    }
    int start = flip == 0 ? position : -position - length;
    budget.spend(length);
    position += length;
    return LetterCase.foldAlike(units, captures[at], start, length);
  }

  private boolean run(Node.Run run) {
    int furthest = Math.min(limit, position + run.max());
    int reach = position;
    while (reach < furthest && run.set().contains(units[reach ^ flip])) {
      reach++;
    }
    budget.spend(reach - position);
    int nearest = position + run.min();
    if (nearest > reach) {
      return false;
    }
    resume(run.greedy() ? reach : nearest, run.greedy() ? nearest : reach);
    return true;
  }

  private boolean repeat(Node.Repeat repeat, Todo now) {
    // A negative count is the turn that a lazy loop put off.
    boolean putOff = now.count() < 0;
    int done = putOff ? ~now.count() : now.count();
    if (!putOff && done >= repeat.min()) {
      if (done > repeat.min() && position == now.mark()) {
        return false;
      } else if (done == repeat.max()) {
        return true;
      } else if (!repeat.greedy()) {
        remember(new Todo(repeat, ~done, 0, todo), position, position);
        return true;
      }
      remember(todo, position, position);
    }
    if (captures.length > 0) {
      forgetGroups(repeat.body());
    }
    enter(repeat.body(), new Todo(repeat, done, 0, todo));
    return true;
  }

  private void forgetGroups(Node node) {
    if (node instanceof Node.Group group) {
      capture(group.number(), 0, 0);
    }
    Node.children(node).forEach(this::forgetGroups);
  }

  private void capture(int group, int oneEnd, int otherEnd) {
    captures = Arrays.copyOf(captures, Math.max(captures.length, 2 * group + 2));
    captures[2 * group] = Math.min(oneEnd, otherEnd);
    captures[2 * group + 1] = Math.max(oneEnd, otherEnd);
  }

  private boolean look(Node.Look look) {
    Backtracker inner = new Backtracker(subject, units, budget, look.behind());
    int here = Math.abs(position);
    boolean found = inner.end(look.body(), look.behind() ? -here : here, captures) != NO_MATCH;
    if (found) {
      captures = inner.captures;
    }
    return found != look.negated();
  }
}
