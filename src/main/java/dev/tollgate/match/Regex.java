package dev.tollgate.match;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One parsed ECMAScript regular expression; never multi-line or dot-all. Immutable. */
public final class Regex {
  /** Without back-references, for the linear-time matcher. */
  final Node linear;

  /** The pattern as written, if {@link #linear} matches more than it does. */
  final @Nullable Node exact;

  final boolean caseBlind;

  /** See {@link Echoes#neededBy}. */
  final int echoes;

  /** Worked out when first asked for; threads that race get the same number. */
  private int spelt = -1;

  Regex(Node linear, @Nullable Node exact, boolean caseBlind) {
    this.linear = linear;
    this.exact = exact;
    this.caseBlind = caseBlind;
    this.echoes = exact == null ? 0 : Echoes.neededBy(exact);
  }

  /**
   * Parses a pattern, with the {@code i} and {@code u} flags as given.
   *
   * @throws PatternException if it is not valid
   */
  public static Regex parse(String pattern, boolean caseBlind, boolean unicode) {
    Node tree = Parser.parse(pattern, caseBlind, unicode);
    return new Regex(
        Loosener.loosen(tree), Loosener.hasBackReference(tree) ? tree : null, caseBlind);
  }

  /** Whether a pattern has an escape that only Unicode mode understands. */
  public static boolean needsUnicodeMode(String pattern) {
    return pattern.contains("\\u{") || pattern.contains("\\p{");
  }

  /** The pattern that matches just this text. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted.append("^$\\.*+?()[]{}|".indexOf(c) >= 0 ? "\\" : "").append(c);
    }
    return quoted.toString();
  }

  /** The fewest characters that a match has to spell out, as opposed to merely passing over. */
  public int spelt() {
    if (spelt < 0) {
      spelt = spelt(linear);
    }
    return spelt;
  }

  private static int spelt(Node node) {
    if (node instanceof Node.Literal literal) {
      return literal.units().length;
    } else if (node instanceof Node.Run run) {
      return run.set().size() <= 8 ? Math.min(run.min(), 4) : 0;
    } else if (node instanceof Node.Repeat repeat) {
      // Capped, or nested counts would overflow.
      return Math.min(Math.min(repeat.min(), 4) * spelt(repeat.body()), Short.MAX_VALUE);
    } else if (node instanceof Node.Look look) {
      return look.negated() ? 0 : spelt(look.body());
    }
    IntStream parts = Node.children(node).stream().mapToInt(Regex::spelt);
    return node instanceof Node.Choice ? parts.min().orElse(0) : parts.sum();
  }

  /** Whether its hits are confirmed by the backtracking matcher. */
  public boolean needsBacktracking() {
    return exact != null;
  }

  /** Whether it needs some literal text, so that most texts can be passed over unread. */
  public boolean hasLiteral() {
    return new Planner().plan(linear) != null;
  }

  /** Searches with this pattern alone. For many patterns, a {@link PatternSet} is much faster. */
  public @Nullable Match find(String text, Budget budget) {
    Subject subject = new Subject(text);
    Sweep sweep = new Sweep(new Positions(), subject, budget);
    return Match.confirm(0, this, subject, sweep.starts(this, null), budget);
  }
}
