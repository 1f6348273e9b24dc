package dev.tollgate.decision;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The headers that tell an HTTP client how its limits stand. Their values are only numbers. */
final class LimitHeaders {
  private static final Comparator<Balance> TIGHTEST_FIRST =
      Comparator.comparing(Balance::remaining)
          .thenComparing(Balance::resetsAt, Comparator.nullsFirst(Comparator.reverseOrder()));

  private enum Family {
    REQUESTS("X-RateLimit"),
    TOKENS("X-TokenLimit"),
    MONEY("X-Budget");

    final String limit;
    final String remaining;
    final String reset;

    Family(String prefix) {
      limit = prefix + "-Limit";
      remaining = prefix + "-Remaining";
      reset = prefix + "-Reset";
    }

    static Family of(Balance balance) {
      return switch (balance.unit()) {
        case "requests" -> REQUESTS;
        case "tokens" -> TOKENS;
        default -> MONEY;
      };
    }
  }

  private LimitHeaders() {}

  static Map<String, String> of(@Nullable Long retryAfter, List<Balance> limits) {
    if (retryAfter == null && limits.isEmpty()) {
      return Map.of();
    }
    Map<String, String> headers = new LinkedHashMap<>();
    if (retryAfter != null) {
      headers.put("Retry-After", retryAfter.toString());
    }
    for (Family family : Family.values()) {
      Balance tightest = null;
      for (Balance balance : limits) {
        if (balance.enforced()
            && Family.of(balance) == family
            && (tightest == null || TIGHTEST_FIRST.compare(balance, tightest) < 0)) {
          tightest = balance;
        }
      }
      if (tightest != null) {
        headers.put(family.limit, tightest.limit().toPlainString());
        headers.put(family.remaining, tightest.remaining().toPlainString());
        Instant reset = tightest.resetsAt();
        if (reset != null) {
          headers.put(family.reset, Long.toString(reset.getEpochSecond()));
        }
      }
    }
    return headers;
  }
}
