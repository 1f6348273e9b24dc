package dev.tollgate.target;

import java.util.Set;

/** Small helpers for lists of words and sets of characters. */
final class Words {
  private Words() {}

  static Set<String> set(String spaced) {
    return Set.of(spaced.split(" ", -1));
  }

  /** The text's length if there is none. */
  static int indexOfAny(String text, String characters, int from) {
    int at = from;
    while (at < text.length() && characters.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }
}
