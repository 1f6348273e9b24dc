package dev.tollgate.match;

/** A text being searched, in the forms that the matchers read. */
final class Subject {
  /** Canonical ASCII, since a table look-up does not mispredict. */
  private static final char[] ASCII = new char[128];

  static {
    for (char unit = 0; unit < ASCII.length; unit++) {
      ASCII[unit] = LetterCase.canonical(unit);
    }
  }

  private final String text;
  private final char[] canonical;
  private char[] asWritten = new char[0];
  private int echoes = -1;

  Subject(String text) {
    this.text = text;
    this.canonical = text.toCharArray();
    for (int i = 0; i < canonical.length; i++) {
      char unit = canonical[i];
      canonical[i] = unit < ASCII.length ? ASCII[unit] : LetterCase.canonical(unit);
    }
  }

  char[] units(boolean caseBlind) {
    if (caseBlind) {
      return canonical;
    }
    if (asWritten.length != canonical.length) {
      asWritten = text.toCharArray();
    }
    return asWritten;
  }

  /** Whether the text may have one word so many times running. */
  boolean hasEchoes(int needed) {
    if (needed > 0 && echoes < 0) {
      echoes = Echoes.in(canonical);
    }
    return needed == 0 || needed <= echoes;
  }

  int length() {
    return canonical.length;
  }

  boolean holds(Node.Anchor anchor, int position) {
    return switch (anchor) {
      case START -> position == 0;
      case END -> position == canonical.length;
      case BOUNDARY -> isWord(position - 1) != isWord(position);
      case NOT_BOUNDARY -> isWord(position - 1) == isWord(position);
    };
  }

  private boolean isWord(int index) {
    return index >= 0 && index < canonical.length && CharSet.WORD.contains(canonical[index]);
  }
}
