package dev.tollgate.match;

/** A text being searched, in the forms that the matchers read. */
final class Subject {
  private final String text;
  private final char[] canonical;
  private char[] asWritten = new char[0];

  Subject(String text) {
    this.text = text;
    this.canonical = text.toCharArray();
    for (int i = 0; i < canonical.length; i++) {
      canonical[i] = LetterCase.canonical(canonical[i]);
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
