package dev.tollgate.policy;

import dev.tollgate.config.Setting;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** A glob of {@code *}, {@code ?}, {@code [a-z]} and {@code {user}}. It matches whole values. */
final class Glob {
  private static final int NO_MATCH = -1;

  /** A piece between stars. Each has one length at a given place, so none needs backtracking. */
  private interface Piece {
    /** Where the piece ends if it matches here, else {@link #NO_MATCH}. */
    int end(String value, int at, Map<String, String> scope, boolean ignoreCase);
  }

  private static final Piece STAR = (value, at, scope, ignoreCase) -> at;

  private record ScopeValue(String key) implements Piece {
    @Override
    public int end(String value, int at, Map<String, String> scope, boolean ignoreCase) {
      String text = scope.get(key);
      return text == null ? NO_MATCH : literalEnd(text, value, at, ignoreCase);
    }
  }

  private final List<Piece> pieces = new ArrayList<>();

  Glob(Setting pattern, Attributes attributes) {
    this(pattern.text(), pattern, attributes);
  }

  /** Takes a piece or a normalised form of the pattern, at which errors are reported. */
  Glob(String glob, Setting pattern, Attributes attributes) {
    for (int at = 0; at < glob.length(); ) {
      int end =
          switch (glob.charAt(at)) {
            case '*', '?' -> at + 1;
            case '[' -> after(']', at + (isNegated(glob, at + 1) ? 3 : 2), glob, pattern);
            case '{' -> after('}', at + 1, glob, pattern);
            default -> nextSpecial(glob, at);
          };
      pieces.add(piece(glob.substring(at, end), pattern, attributes));
      at = end;
    }
  }

  /** With {@code missingMatches}, a scope value that the event lacks stands for any text. */
  boolean matches(
      String value, Map<String, String> scope, boolean ignoreCase, boolean missingMatches) {
    int next = 0;
    int at = 0;
    int afterStar = NO_MATCH;
    int starEnd = 0;
    while (next < pieces.size() || at < value.length()) {
      int end = NO_MATCH;
      if (next < pieces.size()) {
        Piece piece = pieces.get(next++);
        if (piece.equals(STAR)
            || (missingMatches
                && piece instanceof ScopeValue named
                && !scope.containsKey(named.key()))) {
          afterStar = next;
          starEnd = at;
          continue;
        }
        end = piece.end(value, at, scope, ignoreCase);
      }
      if (end != NO_MATCH) {
        at = end;
      } else if (afterStar == NO_MATCH || starEnd == value.length()) {
        return false;
      } else {
        // Only the latest star ever needs to take more.
        starEnd += Character.charCount(value.codePointAt(starEnd));
        at = starEnd;
        next = afterStar;
      }
    }
    return true;
  }

  private static Piece piece(String written, Setting pattern, Attributes attributes) {
    return switch (written.charAt(0)) {
      case '*' -> STAR;
      case '?' -> oneOf(c -> true, false);
      case '[' -> characterClass(written.substring(1, written.length() - 1), pattern);
      case '{' ->
          new ScopeValue(attributes.scopeKey(written.substring(1, written.length() - 1), pattern));
      default -> (value, at, scope, ignoreCase) -> literalEnd(written, value, at, ignoreCase);
    };
  }

  private static boolean isNegated(String glob, int inside) {
    return glob.startsWith("!", inside) || glob.startsWith("^", inside);
  }

  private static Piece characterClass(String inside, Setting pattern) {
    boolean negated = isNegated(inside, 0);
    int[] members = inside.codePoints().skip(negated ? 1 : 0).toArray();
    BitSet listed = new BitSet();
    for (int i = 0; i < members.length; ) {
      boolean range = i + 2 < members.length && members[i + 1] == '-';
      int high = members[range ? i + 2 : i];
      if (high < members[i]) {
        throw pattern.error("A range in the pattern \"" + pattern.text() + "\" is out of order.");
      }
      listed.set(members[i], high + 1);
      i += range ? 3 : 1;
    }
    return oneOf(listed::get, negated);
  }

  private static Piece oneOf(IntPredicate listed, boolean negated) {
    return (value, at, scope, ignoreCase) -> {
      if (at == value.length()) {
        return NO_MATCH;
      }
      int c = value.codePointAt(at);
      boolean found =
          listed.test(c)
              || (ignoreCase
                  && (listed.test(Character.toLowerCase(c))
                      || listed.test(Character.toUpperCase(c))));
      return found == negated ? NO_MATCH : at + Character.charCount(c);
    };
  }

  private static int literalEnd(String literal, String value, int at, boolean ignoreCase) {
    return value.regionMatches(ignoreCase, at, literal, 0, literal.length())
        ? at + literal.length()
        : NO_MATCH;
  }

  private static int after(char closing, int from, String glob, Setting pattern) {
    int at = glob.indexOf(closing, from);
    if (at < 0) {
      throw pattern.error(
          "The pattern \"" + pattern.text() + "\" lacks a closing " + closing + ".");
    }
    return at + 1;
  }

  private static int nextSpecial(String glob, int from) {
    int at = from;
    while (at < glob.length() && "*?[{".indexOf(glob.charAt(at)) < 0) {
      at++;
    }
    return at;
  }
}
