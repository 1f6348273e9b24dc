package dev.tollgate.match;

import java.util.BitSet;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * ECMAScript's two notions of "the same letter". Text is always compared in the canonical form of
 * the {@code i} flag; the wider folding of {@code iu} is expressed by widening the pattern's sets.
 */
final class LetterCase {
  private static final int LAST_CASED = 0x1E943;

  private LetterCase() {}

  static char canonical(char c) {
    if (c < 128) {
      return c >= 'a' && c <= 'z' ? (char) (c - 32) : c;
    }
    return Canonical.TABLE[c];
  }

  /** Adds each member's canonical form, so that the set can be asked about canonical text. */
  static CharSet withCanonical(CharSet set) {
    int beyondAscii = set.between(128, CharSet.MAX_UNIT).size();
    boolean asciiDecides = beyondAscii == 0 || beyondAscii == CharSet.MAX_UNIT - 127;
    Ints pairs = new Ints();
    for (int c : set.between('a', asciiDecides ? 'z' : CharSet.MAX_UNIT).members()) {
      char canonical = canonical((char) c);
      if (canonical != c) {
        pairs.add(canonical, canonical);
      }
    }
    return set.union(CharSet.ranges(pairs.toArray()));
  }

  /** Adds every code point that shares a simple case folding with a member. */
  static CharSet withFolded(CharSet set) {
    BitSet foldings = new BitSet();
    for (int c : Folded.CASED) {
      if (set.contains(c)) {
        foldings.set(fold(c));
      }
    }
    Ints pairs = new Ints();
    for (int c : Folded.CASED) {
      if (foldings.get(fold(c))) {
        pairs.add(c, c);
      }
    }
    return set.union(CharSet.ranges(pairs.toArray()));
  }

  /** Whether two stretches of the units are the same under the folding of {@code iu}. */
  static boolean foldAlike(char[] units, int one, int other, int length) {
    for (int i = 0; i < length; ) {
      int c = Character.codePointAt(units, one + i, one + length);
      if (fold(c) != fold(Character.codePointAt(units, other + i, other + length))) {
        return false;
      }
      i += Character.charCount(c);
    }
    return true;
  }

  private static int fold(int c) {
    boolean turkishI = c == 0x130 || c == 0x131;
    return turkishI ? c : Character.toLowerCase(Character.toUpperCase(c));
  }

  /** Apart, so that ASCII text never pays for the table. */
  private static final class Canonical {
    static final char[] TABLE = new char[CharSet.MAX_UNIT + 1];

    static {
      for (int c = 0; c < TABLE.length; c++) {
        char upper = Character.toUpperCase((char) c);
        boolean folds =
            upper != c
                && (c < 128 || upper >= 128)
                && Character.toString(c).toUpperCase(Locale.ROOT).length() == 1;
        TABLE[c] = folds ? upper : (char) c;
      }
    }

    private Canonical() {}
  }

  private static final class Folded {
    static final int[] CASED =
        IntStream.rangeClosed(0, LAST_CASED)
            .filter(c -> fold(c) != c)
            .flatMap(c -> IntStream.of(c, fold(c)))
            .distinct()
            .toArray();

    private Folded() {}
  }
}
