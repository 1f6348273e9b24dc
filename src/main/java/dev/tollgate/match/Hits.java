package dev.tollgate.match;

import java.util.Arrays;

/** Where each word of an index occurs in one text. Reused from text to text, by one thread. */
final class Hits {
  private static final int INITIAL = 1 << 12;
  private static final int KEPT = 1 << 17;

  /** By word: how often it was seen, and its latest record. */
  private final int[] table;

  /** A position, and the record of the same word's previous hit. */
  private int[] records = new int[INITIAL];

  /** A bit for each word that was seen. Unlike the table, it is small enough to stay in cache. */
  private final long[] present;

  private final Ints seen = new Ints();
  private int used;
  private int length;

  /** A word seen more often than this is no longer recorded, and counts as being everywhere. */
  private int cap;

  Hits(int words) {
    table = new int[2 * words];
    present = new long[words / Long.SIZE + 1];
  }

  void reset(int textLength) {
    for (int i = 0; i < seen.size(); i++) {
      table[2 * seen.get(i)] = 0;
      present[seen.get(i) >>> 6] = 0;
    }
    seen.clear();
    used = 0;
    length = textLength;
    cap = 64 + textLength / 32;
    if (records.length > KEPT) {
      records = new int[INITIAL];
    }
  }

  void add(int word, int position) {
    int before = table[2 * word]++;
    if (before == 0) {
      seen.add(word);
      present[word >>> 6] |= 1L << word;
    } else if (before >= cap) {
      return;
    }
    if (used == records.length) {
      records = Arrays.copyOf(records, 2 * used);
    }
    records[used] = position;
    records[used + 1] = table[2 * word + 1];
    table[2 * word + 1] = used;
    used += 2;
  }

  /** The words with at least one hit. */
  Ints seen() {
    return seen;
  }

  boolean has(int word) {
    return (present[word >>> 6] & 1L << word) != 0;
  }

  private int count(int word) {
    return has(word) ? table[2 * word] : 0;
  }

  /** False rules a match out. */
  boolean has(Clue clue) {
    if (clue instanceof Clue.Words words) {
      for (int word : words.ids()) {
        if (has(word)) {
          return true;
        }
      }
      return false;
    }
    boolean any = clue instanceof Clue.AnyOf;
    for (Clue part : any ? ((Clue.AnyOf) clue).branches() : ((Clue.AllOf) clue).clues()) {
      if (has(part) == any) {
        return any;
      }
    }
    return !any;
  }

  /** How many places the clue points to, by its cheapest route. */
  private long count(Clue clue) {
    long count = 0;
    if (clue instanceof Clue.Words words) {
      for (int word : words.ids()) {
        count += count(word);
      }
    } else if (clue instanceof Clue.AnyOf any) {
      for (Clue branch : any.branches()) {
        count += count(branch);
      }
    } else if (clue instanceof Clue.AllOf all) {
      count = Long.MAX_VALUE;
      for (int i = 0; i < all.clues().length && count > 0; i++) {
        count = Math.min(count, count(all.clues()[i]));
      }
    }
    return count;
  }

  /** Which of the clues points to the fewest places. */
  int rarest(Clue.AllOf all) {
    int rarest = 0;
    long fewest = Long.MAX_VALUE;
    for (int i = 0; i < all.clues().length; i++) {
      long count = count(all.clues()[i]);
      if (count < fewest) {
        fewest = count;
        rarest = i;
      }
    }
    return rarest;
  }

  /** Pushes the set of positions at which a word begins. */
  void push(int word, Positions sets) {
    int set = sets.top;
    if (count(word) > cap) {
      sets.add(set, 0, length);
      return;
    }
    int record = table[2 * word + 1];
    for (int left = count(word); left > 0; left--) {
      sets.add(set, -records[record], -records[record]);
      record = records[record + 1];
    }
    sets.mirror(set);
  }
}
