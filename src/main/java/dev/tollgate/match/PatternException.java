package dev.tollgate.match;

/** A pattern that is not a valid regular expression. The message names the cause and the place. */
public final class PatternException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  PatternException(String problem, int index) {
    super(problem + " at character " + (index + 1));
  }
}
