package dev.tollgate.match;

import java.util.BitSet;
import java.util.List;

/**
 * Says which patterns are worth a look, given the words that a text has. Each pattern is filed
 * under the words of its rarest clue, one of which every match must contain.
 */
final class Triggers {
  private final BitSet always = new BitSet();

  /** The patterns of word {@code w} are {@code patterns[offsets[w]..offsets[w + 1]]}. */
  private final int[] offsets;

  private final int[] patterns;

  Triggers(List<PatternSet.Entry> entries, int words) {
    Ints pairs = new Ints();
    for (int pattern = 0; pattern < entries.size(); pattern++) {
      Clue clue = entries.get(pattern).clue();
      if (clue == null) {
        always.set(pattern);
      } else {
        file(clue, pattern, pairs);
      }
    }
    offsets = new int[words + 1];
    patterns = new int[pairs.size() / 2];
    for (int i = 0; i < pairs.size(); i += 2) {
      offsets[pairs.get(i)]++;
    }
    for (int word = 0; word < words; word++) {
      offsets[word + 1] += offsets[word];
    }
    for (int i = 0; i < pairs.size(); i += 2) {
      patterns[--offsets[pairs.get(i)]] = pairs.get(i + 1);
    }
  }

  private static void file(Clue clue, int pattern, Ints pairs) {
    if (clue instanceof Clue.Words words) {
      for (int word : words.ids()) {
        pairs.add(word, pattern);
      }
    } else if (clue instanceof Clue.AnyOf any) {
      for (Clue branch : any.branches()) {
        file(branch, pattern, pairs);
      }
    } else if (clue instanceof Clue.AllOf all) {
      file(all.clues()[0], pattern, pairs);
    }
  }

  void collect(Hits hits, BitSet candidates) {
    candidates.clear();
    candidates.or(always);
    Ints seen = hits.seen();
    for (int i = 0; i < seen.size(); i++) {
      int word = seen.get(i);
      for (int at = offsets[word]; at < offsets[word + 1]; at++) {
        candidates.set(patterns[at]);
      }
    }
  }
}
