package dev.tollgate.match;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the parts of a pattern that stand for one character: literals, escapes and classes. */
final class Classes {
  private final Source in;
  private final boolean caseBlind;
  private final int max;
  private boolean escapedK;

  Classes(Source in, boolean caseBlind) {
    this.in = in;
    this.caseBlind = caseBlind;
    this.max = in.unicode() ? Character.MAX_CODE_POINT : CharSet.MAX_UNIT;
  }

  Node literal(int c) {
    if (!in.unicode()) {
      return unit(c);
    }
    CharSet same = widened(CharSet.of(c));
    boolean plain = c <= CharSet.MAX_UNIT && !Character.isSurrogate((char) c);
    for (int member : same.members()) {
      plain = plain && LetterCase.canonical((char) member) == LetterCase.canonical((char) c);
    }
    return plain ? unit(c) : node(same);
  }

  private Node unit(int c) {
    return new Node.Literal(new char[] {caseBlind ? LetterCase.canonical((char) c) : (char) c});
  }

  Node dot() {
    return node(CharSet.LINE_END.complement(max));
  }

  /** Under {@code iu} two letters beyond ASCII are word characters, so {@code \b} is spelt out. */
  Node boundary(boolean wanted) {
    if (!(in.unicode() && caseBlind)) {
      return wanted ? Node.Anchor.BOUNDARY : Node.Anchor.NOT_BOUNDARY;
    }
    Node word = Node.one(word());
    return Node.choice(
        List.of(
            Node.sequence(
                List.of(new Node.Look(word, true, false), new Node.Look(word, false, wanted))),
            Node.sequence(
                List.of(new Node.Look(word, true, true), new Node.Look(word, false, !wanted)))));
  }

  /** In Unicode mode, the copy of a lone half must not be half of a pair. */
  Node reference(int group) {
    if (!in.unicode()) {
      return new Node.BackReference(group);
    }
    Node edge = Surrogates.outsideAPair();
    return Node.sequence(List.of(edge, new Node.BackReference(group, caseBlind), edge));
  }

  /** Whether a class held {@code \k}, which is a letter only if no group has a name. */
  boolean hasEscapedK() {
    return escapedK;
  }

  /** What follows a backslash outside a class. */
  Node escaped() {
    CharSet named = namedSet();
    if (named == null) {
      return literal(escapedCharacter(false));
    }
    return node(in.unicode() ? widened(named) : named);
  }

  /** What follows an opening bracket. */
  Node bracketed() {
    boolean negated = in.accept("^");
    Ints pairs = new Ints();
    while (!in.accept("]")) {
      boolean property = atProperty();
      CharSet first = member();
      int dash = in.position();
      if (in.accept("-") && in.peek() != ']') {
        property |= atProperty();
        pairs.addAll(range(first, member(), property, dash).bounds());
      } else {
        in.rewind(dash);
        pairs.addAll(first.bounds());
      }
    }
    CharSet set = widened(CharSet.ranges(pairs.toArray()));
    return node(negated ? set.complement(max) : set);
  }

  /** Some properties have a single member, and are still no character. */
  private boolean atProperty() {
    return in.unicode() && (in.startsWith("\\p") || in.startsWith("\\P"));
  }

  private CharSet range(CharSet first, CharSet last, boolean property, int dash) {
    if (property || first.size() != 1 || last.size() != 1) {
      if (in.unicode()) {
        throw new PatternException("a class cannot be the end of a range", dash);
      }
      return first.union(last).union(CharSet.of('-'));
    }
    if (first.bounds()[0] > last.bounds()[0]) {
      throw new PatternException("the range is out of order", dash);
    }
    return CharSet.ranges(first.bounds()[0], last.bounds()[0]);
  }

  private CharSet member() {
    if (in.peek() == Source.END) {
      throw in.error("missing ]");
    }
    if (!in.accept("\\")) {
      return CharSet.of(in.next());
    }
    escapedK |= in.peek() == 'k';
    CharSet named = namedSet();
    return named != null ? named : CharSet.of(escapedCharacter(true));
  }

  private @Nullable CharSet namedSet() {
    int start = in.position();
    int letter = in.next();
    CharSet set =
        switch (letter) {
          case 'd', 'D' -> CharSet.DIGIT;
          case 's', 'S' -> CharSet.SPACE;
          case 'w', 'W' -> word();
          case 'p', 'P' -> in.unicode() && in.accept("{") ? property() : null;
          default -> null;
        };
    if (set == null) {
      in.rewind(start);
      return null;
    }
    return letter < 'a' ? set.complement(max) : set;
  }

  private CharSet word() {
    return in.unicode() ? widened(CharSet.WORD) : CharSet.WORD;
  }

  private CharSet property() {
    int start = in.position();
    return UnicodeProperties.named(in.takeUntil('}'))
        .orElseThrow(() -> new PatternException("unknown or unsupported Unicode property", start));
  }

  private int escapedCharacter(boolean inClass) {
    int start = in.position();
    if (!in.unicode() && in.peek() >= '0' && in.peek() <= '7') {
      return in.number(8, 1, in.peek() <= '3' ? 3 : 2);
    }
    int letter = in.next();
    int value =
        switch (letter) {
          case 't' -> '\t';
          case 'n' -> '\n';
          case 'v' -> 0x0B;
          case 'f' -> '\f';
          case 'r' -> '\r';
          case 'b' -> '\b';
          case '0' -> CharSet.DIGIT.contains(Math.max(0, in.peek())) ? -1 : 0;
          case 'x' -> in.number(16, 2, 2);
          case 'u' -> unicodeEscape(in);
          case 'c' -> control(inClass);
          default -> "^$\\.*+?()[]{}|/".indexOf(letter) >= 0 ? letter : -1;
        };
    if (value >= 0) {
      return value;
    }
    if (in.unicode() && !(inClass && letter == '-')) {
      throw new PatternException("unknown escape", start);
    }
    if (letter == 'c') {
      in.rewind(start);
      return '\\';
    }
    return letter;
  }

  private int control(boolean inClass) {
    int c = in.peek();
    boolean word = c != Source.END && CharSet.WORD.contains(c);
    return word && (Character.isLetter(c) || (inClass && !in.unicode())) ? in.next() % 32 : -1;
  }

  /** What follows a backslash and a {@code u}, or -1. */
  static int unicodeEscape(Source in) {
    if (in.unicode() && in.accept("{")) {
      int value = in.number(16, 1, Integer.MAX_VALUE);
      return value <= Character.MAX_CODE_POINT && in.accept("}") ? value : -1;
    }
    int value = in.number(16, 4, 4);
    int after = in.position();
    if (in.unicode() && Character.isHighSurrogate((char) value) && in.accept("\\u")) {
      int low = in.number(16, 4, 4);
      if (Character.isLowSurrogate((char) low)) {
        return Character.toCodePoint((char) value, (char) low);
      }
      in.rewind(after);
    }
    return value;
  }

  private CharSet widened(CharSet set) {
    if (!caseBlind) {
      return set;
    }
    return in.unicode() ? LetterCase.withFolded(set) : LetterCase.withCanonical(set);
  }

  private Node node(CharSet set) {
    return in.unicode() ? Surrogates.spell(set) : Node.one(set);
  }
}
