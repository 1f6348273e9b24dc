package dev.tollgate.match;

/**
 * Finds every word of a fixed list in one pass: an Aho-Corasick automaton in a double array. It
 * reads canonical text, with any run of white space as one space, so a word can span a {@code \s+}.
 *
 * <p>The first {@link #BLOCKS} ids are not words. They stand for "any unit beyond ASCII in this
 * block of 256", which serves as the literal of a pattern that is all emoji or invisible marks.
 */
final class WordIndex {
  static final int BLOCKS = 256;
  static final int MAX_WORD = 12;

  /** A state is the offset of its four cells in {@link #states}; the root is 0. */
  static final int CELLS = 4;

  /** The state's child for a symbol is at this cell's value plus the symbol. */
  static final int BASE = 0;

  /** The parent, which tells a child from a stranger that lies in its place. */
  static final int PARENT = 1;

  /** The state for the longest proper suffix of this one's text. */
  static final int SUFFIX = 2;

  /** The longest word that ends here, or 0. */
  static final int WORD = 3;

  /** Symbols are multiples of {@link #CELLS}; 0 is a unit that no word has. */
  static final int SPACE = CELLS;

  private static final int RING = 16;
  private static final int STEPS_PER_UNIT = 8;

  /** Work is paid for as it is done, so that a deadline can end a long pass. */
  private static final int STRIDE = 1 << 15;

  final int[] states;

  /** Unit and symbol, for each unit that some word has. */
  final int[] alphabet;

  /** By word id: the next shorter word that ends where it does, times 16, plus its own length. */
  final int[] words;

  private final char[] symbols = new char[CharSet.MAX_UNIT + 1];

  WordIndex(int[] states, int[] alphabet, int[] words) {
    this.states = states;
    this.alphabet = alphabet;
    this.words = words;
    for (int i = 0; i < alphabet.length; i += 2) {
      symbols[alphabet[i]] = (char) (alphabet[i + 1] / CELLS);
    }
    for (int space : CharSet.SPACE.members()) {
      symbols[space] = SPACE / CELLS;
    }
  }

  static int block(char unit) {
    return unit >>> 8;
  }

  static int wordEntry(int shorterWord, int length) {
    return shorterWord * RING + length;
  }

  /** These units as the index would read them. */
  static String spell(char... units) {
    StringBuilder spelt = new StringBuilder();
    for (int i = 0; i < units.length; i++) {
      if (!CharSet.SPACE.contains(units[i])) {
        spelt.append(LetterCase.canonical(units[i]));
      } else if (i == 0 || !CharSet.SPACE.contains(units[i - 1])) {
        spelt.append(' ');
      }
    }
    return spelt.toString();
  }

  /** Records where each word begins in a canonical text. */
  void scan(char[] text, Hits hits, Budget budget) {
    // Where the last few symbols stood in the text, since white space is collapsed.
    int[] recent = new int[RING];
    int read = 0;
    int state = 0;
    int previous = 0;
    for (int i = 0; i < text.length; i++) {
      if ((i & (STRIDE - 1)) == 0) {
        budget.spend((long) STEPS_PER_UNIT * Math.min(STRIDE, text.length - i));
      }
      char unit = text[i];
      if (unit >= 128) {
        hits.add(block(unit), i);
      }
      int symbol = symbols[unit] * CELLS;
      if (symbol == SPACE && previous == SPACE) {
        continue;
      }
      previous = symbol;
      recent[read++ & (RING - 1)] = i;
      state = symbol == 0 ? 0 : next(states, state, symbol);
      for (int word = states[state + WORD]; word != 0; word = words[word] / RING) {
        hits.add(word, recent[(read - (words[word] & (RING - 1))) & (RING - 1)]);
      }
    }
  }

  static int next(int[] states, int from, int symbol) {
    for (int state = from; ; state = states[state + SUFFIX]) {
      int child = states[state + BASE] + symbol;
      if (states[child + PARENT] == state) {
        return child;
      }
      if (state == 0) {
        return 0;
      }
    }
  }
}
