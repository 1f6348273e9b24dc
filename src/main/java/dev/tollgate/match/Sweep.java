package dev.tollgate.match;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The linear-time matcher. It moves a whole set of positions through the pattern, node by node:
 * given everywhere a node may begin, it finds everywhere it can end. A gap such as {@code .{0,200}}
 * only widens an interval, where an automaton needs a state for each count. Look-around is exact:
 * go through its body and back again, and keep the positions that come home.
 *
 * <p>Reading backward is reading forward in a mirror. Position {@code p} becomes {@code -p}, and
 * the unit ahead of it is at {@code ~(-p) = p - 1}, so one piece of code serves both directions.
 */
final class Sweep {
  private static final int[] NOWHERE = new int[0];
  private static final int STEPS_PER_NODE = 4;

  private final Positions sets;
  private final Subject subject;
  private final Budget budget;
  private char[] units;

  /** 0 going forward and -1 going backward; the unit ahead of {@code p} is at {@code p ^ flip}. */
  private int flip;

  /** The position at which the text ends, in the present direction. */
  private int limit;

  Sweep(Positions sets, Subject subject, Budget budget) {
    this.sets = sets;
    this.subject = subject;
    this.budget = budget;
    this.units = subject.units(true);
  }

  /** Every position at which the pattern's linear form matches, as first and last of intervals. */
  int[] starts(Regex regex, @Nullable Lead lead) {
    begin(regex);
    if (lead == null) {
      sets.add(0, 0, limit);
    } else {
      seed(lead.clue(), lead.hits());
    }
    replace(regex.linear, 0);
    if (sets.top == 0) {
      return NOWHERE;
    }
    turn(0);
    replace(regex.linear, 0);
    turn(0);
    return Arrays.copyOf(sets.items, sets.top);
  }

  /** The shortest match within the first one to end, of those that begin in these intervals. */
  Span tightest(Regex regex, int... starts) {
    begin(regex);
    for (int i = 0; i < starts.length; i += 2) {
      sets.add(0, starts[i], starts[i + 1]);
    }
    replace(regex.linear, 0);
    int end = sets.items[0];
    sets.top = 0;
    sets.add(0, end, end);
    turn(0);
    replace(regex.linear, 0);
    return new Span(-sets.items[0], end);
  }

  /** A pattern's clue, and the text's hits by which to follow it. */
  record Lead(Clue clue, Hits hits) {}

  private void begin(Regex regex) {
    units = subject.units(regex.caseBlind);
    sets.top = 0;
    flip = 0;
    limit = units.length;
  }

  /** Pushes a set that holds every position at which the clue's node can begin to match. */
  private void seed(Clue clue, Hits hits) {
    int set = sets.top;
    if (clue instanceof Clue.Words words) {
      for (int word : words.ids()) {
        if (hits.has(word)) {
          int more = sets.top;
          hits.push(word, sets);
          budget.spend(sets.top - set);
          sets.unite(set, more);
        }
      }
    } else if (clue instanceof Clue.AnyOf any) {
      for (Clue branch : any.branches()) {
        if (hits.has(branch)) {
          int more = sets.top;
          seed(branch, hits);
          sets.unite(set, more);
        }
      }
    } else if (clue instanceof Clue.AllOf all) {
      int rarest = hits.rarest(all);
      seed(all.clues()[rarest], hits);
      turn(set);
      for (int i = all.places()[rarest] - 1; i >= 0 && sets.top > set; i--) {
        replace(all.sequence().items()[i], set);
      }
      turn(set);
    }
  }

  /** Changes direction, taking the topmost set along. */
  private void turn(int set) {
    sets.mirror(set);
    flip = ~flip;
    limit = flip == 0 ? units.length : 0;
  }

  /** Moves the topmost set through a node. */
  private void replace(Node node, int set) {
    int end = sets.top;
    if (end > set) {
      advance(node, set, end);
      sets.lower(end, set);
    }
  }

  /** Pushes the positions at which the node can end, if it begins in the set {@code from..to}. */
  private void advance(Node node, int from, int to) {
    budget.spend(STEPS_PER_NODE + to - from);
    if (node instanceof Node.Literal literal) {
      literal(literal.units(), from, to);
    } else if (node instanceof Node.Run run) {
      run(run.set(), run.min(), run.max(), from, to);
    } else if (node instanceof Node.Sequence sequence) {
      sequence(sequence.items(), from, to);
    } else if (node instanceof Node.Choice choice) {
      choice(choice, from, to);
    } else if (node instanceof Node.Anchor anchor) {
      anchor(anchor, from, to);
    } else if (node instanceof Node.Repeat repeat) {
      repeat(repeat, from, to);
    } else if (node instanceof Node.Look look) {
      look(look, from, to);
    } else {
      throw new IllegalStateException("Groups and back-references are loosened away first");
    }
  }

  private void literal(char[] wanted, int from, int to) {
    int out = sets.top;
    int length = wanted.length;
    // Backward, the literal's units are met last first: ~i + length is length - 1 - i.
    int shift = flip & length;
    char first = wanted[flip + shift];
    long steps = 0;
    for (int at = from; at < to; at += 2) {
      int last = Math.min(sets.items[at + 1], limit - length);
      steps += Math.max(0, last - sets.items[at]);
      for (int p = sets.items[at]; p <= last; p++) {
        if (units[p ^ flip] == first) {
          int i = 1;
          while (i < length && units[(p + i) ^ flip] == wanted[(i ^ flip) + shift]) {
            i++;
          }
          steps += i;
          if (i == length) {
            sets.add(out, p + length, p + length);
          }
        }
      }
    }
    budget.spend(steps);
  }

  private void run(CharSet set, int min, int max, int from, int to) {
    int out = sets.top;
    // Every unit from p up to here is known to be in the set, so none is read twice.
    int reach = set.isEveryUnit() ? limit : Integer.MIN_VALUE;
    long steps = 0;
    for (int at = from; at < to; at += 2) {
      int last = Math.min(sets.items[at + 1], limit - min);
      int furthest = Math.min(limit, last + max);
      int p = sets.items[at];
      while (p <= last) {
        steps++;
        if (min > 0 && !set.contains(units[(p + min - 1) ^ flip])) {
          p += min;
          continue;
        }
        int known = Math.max(reach, p);
        reach = known;
        while (reach < furthest && set.contains(units[reach ^ flip])) {
          reach++;
        }
        steps += reach - known;
        if (p + min <= reach) {
          sets.add(out, p + min, Math.min(reach, furthest));
        }
        p = reach + 1;
      }
    }
    budget.spend(steps);
  }

  private void sequence(Node[] items, int from, int to) {
    int out = sets.top;
    if (items.length == 0) {
      sets.pushCopy(from, to);
      return;
    }
    int shift = flip & items.length;
    advance(items[flip + shift], from, to);
    for (int i = 1; i < items.length && sets.top > out; i++) {
      replace(items[(i ^ flip) + shift], out);
    }
  }

  private void choice(Node.Choice choice, int from, int to) {
    int out = sets.top;
    CharSet edge = flip == 0 ? choice.first() : choice.last();
    if (edge == null) {
      sets.pushCopy(from, to);
    } else {
      keepBefore(edge, from, to);
    }
    int results = sets.top;
    if (results == out) {
      return;
    }
    for (Node branch : choice.branches()) {
      int more = sets.top;
      advance(branch, out, results);
      if (sets.top > more) {
        budget.spend(sets.top - results);
        sets.unite(results, more);
      }
    }
    sets.lower(results, out);
  }

  /** Pushes the positions that have a member of the set ahead of them. */
  private void keepBefore(CharSet set, int from, int to) {
    int out = sets.top;
    for (int at = from; at < to; at += 2) {
      int last = Math.min(sets.items[at + 1], limit - 1);
      budget.spend(Math.max(0, last - sets.items[at]));
      for (int p = sets.items[at]; p <= last; p++) {
        if (set.contains(units[p ^ flip])) {
          sets.add(out, p, p);
        }
      }
    }
  }

  private void anchor(Node.Anchor anchor, int from, int to) {
    int out = sets.top;
    if (anchor == Node.Anchor.START || anchor == Node.Anchor.END) {
      int edge = anchor == Node.Anchor.START ? 0 : (units.length ^ flip) - flip;
      if (sets.items[from] == edge || sets.items[to - 1] == edge) {
        sets.add(out, edge, edge);
      }
      return;
    }
    for (int at = from; at < to; at += 2) {
      int last = sets.items[at + 1];
      budget.spend(2L * (last - sets.items[at]));
      for (int p = sets.items[at]; p <= last; p++) {
        if (subject.holds(anchor, Math.abs(p))) {
          sets.add(out, p, p);
        }
      }
    }
  }

  private void repeat(Node.Repeat repeat, int from, int to) {
    int out = sets.top;
    sets.pushCopy(from, to);
    for (int i = 0; i < repeat.min() && sets.top > out; i++) {
      replace(repeat.body(), out);
    }
    int optional = repeat.max() - repeat.min();
    if (optional == 0 || sets.top == out) {
      return;
    }
    int more = sets.top;
    advance(repeat.body(), out, more);
    if (optional == 1 || sets.top == more) {
      sets.unite(out, more);
    } else {
      closure(repeat.body(), optional - 1, out, more);
    }
  }

  /**
   * Goes round a loop, replacing the two topmost sets by all that is reached. Only positions not
   * seen before go round again: their first visit had the most turns left.
   */
  private void closure(Node body, int turns, int out, int frontier) {
    int origin = sets.items[out];
    BitSet seen = new BitSet();
    for (int at = out; at < frontier; at += 2) {
      seen.set(sets.items[at] - origin, sets.items[at + 1] - origin + 1);
    }
    sets.lower(frontier, out);
    for (int turn = 0; sets.top > out; turn++) {
      int end = sets.top;
      for (int at = out; at < end; at += 2) {
        budget.spend(sets.items[at + 1] - sets.items[at]);
        for (int p = sets.items[at]; p <= sets.items[at + 1]; p++) {
          if (!seen.get(p - origin)) {
            seen.set(p - origin);
            sets.add(end, p, p);
          }
        }
      }
      sets.lower(end, out);
      if (turn == turns) {
        break;
      }
      replace(body, out);
    }
    sets.top = out;
    budget.spend(seen.length() / Long.SIZE);
    for (int first = seen.nextSetBit(0); first >= 0; ) {
      int after = seen.nextClearBit(first);
      sets.add(out, origin + first, origin + after - 1);
      first = seen.nextSetBit(after);
    }
  }

  private void look(Node.Look look, int from, int to) {
    int out = sets.top;
    boolean opposite = look.behind() == (flip == 0);
    sets.pushCopy(from, to);
    if (opposite) {
      turn(out);
    }
    replace(look.body(), out);
    turn(out);
    replace(look.body(), out);
    if (!opposite) {
      turn(out);
    }
    sets.filter(from, to, out, !look.negated());
  }
}
