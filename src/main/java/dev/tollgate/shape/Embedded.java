package dev.tollgate.shape;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds an object or array in prose. Every such value holds one with nothing nested in it, so only
 * flat ones are sought. An attempt ends at the next opening bracket outside its strings, so no more
 * than two attempts read any character, where a parser started at each bracket would be quadratic.
 */
final class Embedded {
  private static final Pattern LITERAL =
      Pattern.compile("true|false|null|-?(?:0|[1-9][0-9]*+)(?:\\.[0-9]++)?(?:[eE][+-]?[0-9]++)?");
  private static final Pattern ESCAPE = Pattern.compile("[\"\\\\/bfnrt]|u[0-9a-fA-F]{4}");

  private final String text;
  private final Matcher literal;
  private final Matcher escape;
  private int at;

  private Embedded(String text) {
    this.text = text;
    this.literal = LITERAL.matcher(text);
    this.escape = ESCAPE.matcher(text);
  }

  static Outcome check(String text) {
    Embedded search = new Embedded(text);
    boolean bracketed = text.stripLeading().startsWith("[") || text.stripLeading().startsWith("{");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c == '{' || c == '[') && search.closes(i + 1, c == '{')) {
        return Outcome.PASSED;
      }
    }
    return !bracketed && Syntax.check(text).equals(Outcome.PASSED)
        ? Outcome.PASSED
        : Outcome.notJson("The text contains no JSON object or array.");
  }

  private boolean closes(int from, boolean object) {
    at = from;
    char closer = object ? '}' : ']';
    if (take(closer)) {
      return true;
    }
    do {
      if (object && !(take('"') && restOfString() && take(':'))) {
        return false;
      }
      if (!(take('"') ? restOfString() : take(literal))) {
        return false;
      }
    } while (take(','));
    return take(closer);
  }

  private boolean restOfString() {
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '"') {
        return true;
      }
      if (c < ' ' || (c == '\\' && !take(escape))) {
        return false;
      }
    }
    return false;
  }

  private boolean take(char wanted) {
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private boolean take(Matcher token) {
    boolean found = token.region(at, text.length()).lookingAt();
    at = found ? token.end() : at;
    return found;
  }
}
