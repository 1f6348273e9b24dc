package dev.tollgate.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses an ECMAScript pattern, with the web-compatibility rules (Annex B) outside Unicode mode.
 */
final class Parser {
  private static final int MAX_NESTING = 100;

  /** Bounds the work of compiling, which no budget counts. Nine times the pack's longest. */
  private static final int MAX_LENGTH = 20_000;

  private static final int MAX_REFERENCES = 100;

  private final Source in;
  private final Classes classes;

  /** The first reading, which found the groups; a reference may come before its group. */
  private final @Nullable Parser survey;

  private final Map<String, Integer> names = new HashMap<>();
  private int groups;
  private int nesting;
  private int references;
  private boolean mayRefer;

  private Parser(String pattern, boolean caseBlind, boolean unicode, @Nullable Parser survey) {
    this.in = new Source(pattern, unicode);
    this.classes = new Classes(in, caseBlind);
    this.survey = survey;
  }

  static Node parse(String pattern, boolean caseBlind, boolean unicode) {
    if (pattern.length() > MAX_LENGTH) {
      throw new PatternException(
          "the pattern is longer than " + MAX_LENGTH + " characters", MAX_LENGTH);
    }
    Parser survey = new Parser(pattern, caseBlind, unicode, null);
    Node tree = survey.whole();
    if (survey.mayRefer) {
      tree = new Parser(pattern, caseBlind, unicode, survey).whole();
    }
    // Whatever reads a character already keeps to whole code points; an empty match has to be told.
    boolean mayBeEmpty = unicode && Edges.of(new Node[] {tree}, false) == null;
    return mayBeEmpty ? Node.sequence(List.of(Surrogates.outsideAPair(), tree)) : tree;
  }

  private Node whole() {
    Node tree = alternatives();
    if (in.peek() != Source.END) {
      throw in.error("unmatched )");
    }
    if (!names.isEmpty() && classes.hasEscapedK()) {
      throw in.error("\\k cannot stand in a class where groups have names");
    }
    return tree;
  }

  private Node alternatives() {
    List<Node> branches = new ArrayList<>();
    do {
      List<Node> items = new ArrayList<>();
      while (in.peek() != Source.END && in.peek() != '|' && in.peek() != ')') {
        items.add(term());
      }
      branches.add(Node.sequence(items));
    } while (in.accept("|"));
    return Node.choice(branches);
  }

  private Node term() {
    if (in.accept("^")) {
      return Node.Anchor.START;
    } else if (in.accept("$")) {
      return Node.Anchor.END;
    } else if (in.accept("\\b")) {
      return classes.boundary(true);
    } else if (in.accept("\\B")) {
      return classes.boundary(false);
    } else if (in.accept("(?<=")) {
      return new Node.Look(enclosed(), true, false);
    } else if (in.accept("(?<!")) {
      return new Node.Look(enclosed(), true, true);
    } else if (in.accept("(?=")) {
      return lookAhead(false);
    } else if (in.accept("(?!")) {
      return lookAhead(true);
    }
    Node atom = atom();
    Count count = count();
    return count == null ? atom : repeated(atom, count);
  }

  private Node lookAhead(boolean negated) {
    Node look = new Node.Look(enclosed(), false, negated);
    Count count = in.unicode() ? null : count();
    return count == null ? look : repeated(look, count);
  }

  private Node repeated(Node atom, Count count) {
    return Node.repeat(atom, count.min(), count.max(), !in.accept("?"));
  }

  private Node atom() {
    int start = in.position();
    if (count() != null) {
      throw new PatternException("nothing to repeat", start);
    }
    int c = in.next();
    if (in.unicode() && (c == '{' || c == '}' || c == ']')) {
      throw new PatternException("unescaped " + (char) c, start);
    }
    return switch (c) {
      case '(' -> group();
      case '[' -> classes.bracketed();
      case '.' -> classes.dot();
      case '\\' -> escape();
      default -> classes.literal(c);
    };
  }

  private Node group() {
    if (in.accept("?:")) {
      return enclosed();
    }
    int number = ++groups;
    if (in.accept("?<")) {
      String name = name();
      if (names.put(name, number) != null) {
        throw in.error("a group's name is used twice");
      }
    } else if (in.peek() == '?') {
      throw in.error("unknown kind of group (flags such as (?i) can only lead the pattern)");
    }
    Node body = enclosed();
    return survey == null ? body : new Node.Group(number, body);
  }

  /** An identifier, perhaps with Unicode escapes, and the {@code >} after it. */
  private String name() {
    int start = in.position();
    Source written = new Source(in.takeUntil('>'), true);
    StringBuilder name = new StringBuilder();
    do {
      int c =
          written.accept("\\u")
              ? Classes.unicodeEscape(written)
              : written.peek() == Source.END ? Source.END : written.next();
      if (!isNamePart(c, name.isEmpty())) {
        throw new PatternException("a group's name is not an identifier", start);
      }
      name.appendCodePoint(c);
    } while (written.peek() != Source.END);
    return name.toString();
  }

  private static boolean isNamePart(int c, boolean first) {
    if (c == '$' || c == '_' || Character.isUnicodeIdentifierStart(c)) {
      return true;
    }
    boolean joiner = c == 0x200C || c == 0x200D;
    return !first
        && (joiner
            || (Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c)));
  }

  private Node enclosed() {
    if (++nesting > MAX_NESTING) {
      throw in.error("groups are nested more than " + MAX_NESTING + " deep");
    }
    Node body = alternatives();
    if (!in.accept(")")) {
      throw in.error("missing )");
    }
    nesting--;
    return body;
  }

  private Node escape() {
    int start = in.position();
    boolean numbered = in.peek() >= '1' && in.peek() <= '9';
    if (!numbered && in.peek() != 'k') {
      return classes.escaped();
    }
    if (survey == null) {
      mayRefer = true;
      return classes.literal(in.next());
    }
    if (numbered) {
      int number = in.decimal();
      if (number <= survey.groups) {
        return reference(number);
      }
    } else if (in.unicode() || !survey.names.isEmpty()) {
      Integer number = in.accept("k<") ? survey.names.get(name()) : null;
      if (number == null) {
        throw new PatternException("no group has that name", start);
      }
      return reference(number);
    }
    in.rewind(start);
    return classes.escaped();
  }

  private Node reference(int group) {
    if (++references > MAX_REFERENCES) {
      throw in.error("there are more than " + MAX_REFERENCES + " back-references");
    }
    return classes.reference(group);
  }

  private record Count(int min, int max) {}

  private @Nullable Count count() {
    int start = in.position();
    if (in.accept("*")) {
      return new Count(0, Node.UNBOUNDED);
    } else if (in.accept("+")) {
      return new Count(1, Node.UNBOUNDED);
    } else if (in.accept("?")) {
      return new Count(0, 1);
    } else if (in.accept("{")) {
      int min = in.decimal();
      int max = in.accept(",") ? in.decimal() : min;
      if (min >= 0 && in.accept("}")) {
        if (max >= 0 && max < min) {
          throw new PatternException("the numbers in {} are out of order", start);
        }
        return new Count(min, max < 0 ? Node.UNBOUNDED : max);
      }
      in.rewind(start);
    }
    return null;
  }
}
