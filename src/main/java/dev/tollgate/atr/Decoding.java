package dev.tollgate.atr;

import dev.tollgate.match.Budget;
import dev.tollgate.match.Regex;
import dev.tollgate.match.Span;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** A rule's {@code decode} step: some match, read as base64, must match one of these too. */
record Decoding(List<Regex> thenMatch) {
  private static final Regex RUN = Regex.parse("[A-Za-z0-9+/_-]{4,}", false, false);

  static Decoding of(List<String> patterns) {
    return new Decoding(patterns.stream().map(source -> Detection.regex(source, true)).toList());
  }

  boolean confirms(Evidence evidence, Budget budget) {
    for (Span span = evidence.span(); span != null; ) {
      String matched = evidence.text().substring(span.start(), span.end());
      // The match may hold a label as well as the encoded text.
      var runs = RUN.find(matched, budget);
      for (Span run = runs == null ? null : runs.first(); run != null; ) {
        String decoded = decoded(matched.substring(run.start(), run.end()));
        if (thenMatch.stream().anyMatch(regex -> regex.find(decoded, budget) != null)) {
          return true;
        }
        run = Objects.requireNonNull(runs).firstFrom(run.end());
      }
      span = evidence.match().firstFrom(Math.max(span.end(), span.start() + 1));
    }
    return false;
  }

  private static String decoded(String run) {
    String whole = run.substring(0, run.length() - (run.length() % 4 == 1 ? 1 : 0));
    byte[] bytes = Base64.getDecoder().decode(whole.replace('-', '+').replace('_', '/'));
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
