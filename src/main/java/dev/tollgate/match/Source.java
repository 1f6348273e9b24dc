package dev.tollgate.match;

import java.util.function.IntPredicate;

/** A reading position in a pattern's text. */
final class Source {
  static final int END = -1;

  private final String text;
  private final boolean unicode;
  private int at;

  Source(String text, boolean unicode) {
    this.text = text;
    this.unicode = unicode;
  }

  boolean unicode() {
    return unicode;
  }

  int position() {
    return at;
  }

  void rewind(int position) {
    at = position;
  }

  int peek() {
    if (at >= text.length()) {
      return END;
    }
    return unicode ? text.codePointAt(at) : text.charAt(at);
  }

  int next() {
    int c = peek();
    if (c == END) {
      throw error("the pattern ends too early");
    }
    at += Character.charCount(c);
    return c;
  }

  boolean startsWith(String expected) {
    return text.startsWith(expected, at);
  }

  boolean accept(String expected) {
    boolean found = startsWith(expected);
    if (found) {
      at += expected.length();
    }
    return found;
  }

  String takeWhile(IntPredicate wanted) {
    int start = at;
    while (peek() != END && wanted.test(peek())) {
      next();
    }
    return text.substring(start, at);
  }

  /** Reads up to and past {@code close}, and returns what came before it. */
  String takeUntil(char close) {
    String taken = takeWhile(c -> c != close);
    if (!accept(String.valueOf(close))) {
      throw error("missing " + close);
    }
    return taken;
  }

  /** Reads a number of so many digits, or reads nothing and returns -1. It saturates. */
  int number(int radix, int minDigits, int maxDigits) {
    int start = at;
    long value = 0;
    while (at - start < maxDigits && peek() < 128 && Character.digit(peek(), radix) >= 0) {
      value = Math.min(Node.UNBOUNDED, value * radix + Character.digit(next(), radix));
    }
    if (at - start < minDigits) {
      at = start;
      return -1;
    }
    return (int) value;
  }

  int decimal() {
    return number(10, 1, Integer.MAX_VALUE);
  }

  PatternException error(String problem) {
    return new PatternException(problem, at);
  }
}
