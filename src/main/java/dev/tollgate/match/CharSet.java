package dev.tollgate.match;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * An immutable set of characters: UTF-16 units in a compiled pattern, code points while parsing.
 */
final class CharSet {
  static final int MAX_UNIT = 0xFFFF;
  static final CharSet NONE = new CharSet(new int[0]);
  static final CharSet DIGIT = ranges('0', '9');
  static final CharSet WORD = ranges('0', '9', 'A', 'Z', '_', '_', 'a', 'z');
  static final CharSet LINE_END = ranges('\n', '\n', '\r', '\r', 0x2028, 0x2029);
  static final CharSet SPACE =
      ranges(
          0x09, 0x0D, 0x20, 0x20, 0xA0, 0xA0, 0x1680, 0x1680, 0x2000, 0x200A, 0x2028, 0x2029,
          0x202F, 0x202F, 0x205F, 0x205F, 0x3000, 0x3000, 0xFEFF, 0xFEFF);

  /** First and last member of each range, ascending; no two ranges touch. */
  private final int[] bounds;

  /** The ASCII members again, since a table look-up does not mispredict. */
  private final boolean[] ascii = new boolean[128];

  private CharSet(int[] bounds) {
    this.bounds = bounds;
    for (int i = 0; i < bounds.length && bounds[i] < 128; i += 2) {
      Arrays.fill(ascii, bounds[i], Math.min(bounds[i + 1], 127) + 1, true);
    }
  }

  static CharSet of(int member) {
    return ranges(member, member);
  }

  /** From pairs of first and last member, in any order. */
  static CharSet ranges(int... pairs) {
    long[] sorted = new long[pairs.length / 2];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = (long) pairs[2 * i] << 32 | pairs[2 * i + 1];
    }
    Arrays.sort(sorted);
    int[] merged = new int[pairs.length];
    int size = 0;
    for (long range : sorted) {
      int first = (int) (range >> 32);
      if (size > 0 && first <= merged[size - 1] + 1) {
        merged[size - 1] = Math.max(merged[size - 1], (int) range);
      } else {
        merged[size++] = first;
        merged[size++] = (int) range;
      }
    }
    return new CharSet(Arrays.copyOf(merged, size));
  }

  static CharSet where(IntPredicate member, int max) {
    Ints pairs = new Ints();
    for (int c = 0; c <= max; c++) {
      if (member.test(c)) {
        pairs.add(c);
        while (c < max && member.test(c + 1)) {
          c++;
        }
        pairs.add(c);
      }
    }
    return new CharSet(pairs.toArray());
  }

  boolean contains(int c) {
    return c < 128 ? ascii[c] : search(c);
  }

  private boolean search(int c) {
    int at = Arrays.binarySearch(bounds, c);
    return at >= 0 || (~at & 1) == 1;
  }

  boolean isEveryUnit() {
    return bounds.length == 2 && bounds[0] == 0 && bounds[1] >= MAX_UNIT;
  }

  boolean isEmpty() {
    return bounds.length == 0;
  }

  int size() {
    int size = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      size += bounds[i + 1] - bounds[i] + 1;
    }
    return size;
  }

  int[] bounds() {
    return bounds.clone();
  }

  int[] members() {
    Ints members = new Ints();
    for (int i = 0; i < bounds.length; i += 2) {
      for (int c = bounds[i]; c <= bounds[i + 1]; c++) {
        members.add(c);
      }
    }
    return members.toArray();
  }

  CharSet union(CharSet other) {
    int[] pairs = Arrays.copyOf(bounds, bounds.length + other.bounds.length);
    System.arraycopy(other.bounds, 0, pairs, bounds.length, other.bounds.length);
    return ranges(pairs);
  }

  /** Everything from 0 to {@code max} that is not in this set. */
  CharSet complement(int max) {
    Ints pairs = new Ints();
    int next = 0;
    for (int i = 0; i < bounds.length && bounds[i] <= max; i += 2) {
      if (bounds[i] > next) {
        pairs.add(next, bounds[i] - 1);
      }
      next = bounds[i + 1] + 1;
    }
    if (next <= max) {
      pairs.add(next, max);
    }
    return new CharSet(pairs.toArray());
  }

  CharSet between(int first, int last) {
    Ints pairs = new Ints();
    for (int i = 0; i < bounds.length; i += 2) {
      if (bounds[i] <= last && bounds[i + 1] >= first) {
        pairs.add(Math.max(first, bounds[i]), Math.min(last, bounds[i + 1]));
      }
    }
    return new CharSet(pairs.toArray());
  }

  CharSet without(CharSet other) {
    return complement(Character.MAX_CODE_POINT).union(other).complement(Character.MAX_CODE_POINT);
  }
}
