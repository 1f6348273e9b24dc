package dev.tollgate.match;

import java.util.ArrayList;
import java.util.List;

/** Spells a set of code points in UTF-16 units, so that one matcher serves Unicode mode too. */
final class Surrogates {
  private static final CharSet HIGH = CharSet.ranges(0xD800, 0xDBFF);
  private static final CharSet LOW = CharSet.ranges(0xDC00, 0xDFFF);

  private Surrogates() {}

  static Node spell(CharSet codePoints) {
    List<Node> forms = new ArrayList<>();
    CharSet single = codePoints.between(0, CharSet.MAX_UNIT).without(HIGH.union(LOW));
    if (!single.isEmpty() || codePoints.isEmpty()) {
      forms.add(Node.one(single));
    }
    addPairs(codePoints, forms);
    // Half of a pair is a code point only where the other half is missing.
    CharSet high = codePoints.between(0xD800, 0xDBFF);
    if (!high.isEmpty()) {
      forms.add(Node.sequence(List.of(Node.one(high), new Node.Look(Node.one(LOW), false, true))));
    }
    CharSet low = codePoints.between(0xDC00, 0xDFFF);
    if (!low.isEmpty()) {
      forms.add(Node.sequence(List.of(new Node.Look(Node.one(HIGH), true, true), Node.one(low))));
    }
    return Node.choice(forms);
  }

  /** Holds everywhere but between the halves of a pair. */
  static Node outsideAPair() {
    Node inside = Node.sequence(List.of(new Node.Look(Node.one(HIGH), true, false), Node.one(LOW)));
    return new Node.Look(inside, false, true);
  }

  private static void addPairs(CharSet codePoints, List<Node> forms) {
    int beyond = codePoints.between(0x10000, Character.MAX_CODE_POINT).size();
    if (beyond == 0) {
      return;
    } else if (beyond == 0x400 * 0x400) {
      forms.add(pair(HIGH, LOW));
      return;
    }
    Ints wholeBlocks = new Ints();
    for (int first = 0x10000; first < Character.MAX_CODE_POINT; first += 0x400) {
      CharSet block = codePoints.between(first, first + 0x3FF);
      int high = Character.highSurrogate(first);
      if (block.size() == 0x400) {
        wholeBlocks.add(high, high);
      } else if (!block.isEmpty()) {
        int[] lows = block.bounds();
        for (int i = 0; i < lows.length; i++) {
          lows[i] = Character.lowSurrogate(lows[i]);
        }
        forms.add(pair(CharSet.of(high), CharSet.ranges(lows)));
      }
    }
    if (wholeBlocks.size() > 0) {
      forms.add(pair(CharSet.ranges(wholeBlocks.toArray()), LOW));
    }
  }

  private static Node pair(CharSet high, CharSet low) {
    return Node.sequence(List.of(Node.one(high), Node.one(low)));
  }
}
