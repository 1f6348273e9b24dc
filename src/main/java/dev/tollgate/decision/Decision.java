package dev.tollgate.decision;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A policy's judgement of one event. Precedence is settled here and nowhere else.
 *
 * @param reasons the strongest action first
 * @param findings the most severe first, at most {@link #MAX_FINDINGS}
 * @param findingsOmitted how many more there were
 * @param masked the parts of the event that masking changed, to be used in place of the originals
 */
public record Decision(
    @Nullable JsonNode id,
    String policy,
    List<Reason> reasons,
    List<Finding> findings,
    int findingsOmitted,
    Account account,
    Map<String, Double> scores,
    @Nullable JsonNode masked)
    implements Answer {
  public static final int MAX_FINDINGS = 100;

  private static final Comparator<Reason> STRONGEST_FIRST =
      Comparator.comparing(Reason::action).reversed().thenComparing(Reason::ground);
  private static final Comparator<Finding> GRAVEST_FIRST =
      Comparator.comparing(Finding::severity).reversed();

  /** Orders what the controls reported, and cuts the findings to their limit. */
  public static Decision of(
      @Nullable JsonNode id,
      String policy,
      List<Reason> reasons,
      List<Finding> findings,
      Account account,
      Map<String, Double> scores,
      @Nullable JsonNode masked) {
    int omitted = Math.max(0, findings.size() - MAX_FINDINGS);
    return new Decision(
        id,
        policy,
        first(reasons.size(), reasons, STRONGEST_FIRST),
        first(findings.size() - omitted, findings, GRAVEST_FIRST),
        omitted,
        account,
        scores,
        masked);
  }

  private static <T> List<T> first(int count, List<T> items, Comparator<T> order) {
    if (items.isEmpty()) {
      return List.of();
    }
    List<T> sorted = new ArrayList<>(items);
    sorted.sort(order);
    return List.copyOf(sorted.subList(0, count));
  }

  /** The strongest action that any control took. */
  public Action action() {
    return reasons.isEmpty() ? Action.ALLOW : reasons.get(0).action();
  }

  @Override
  public boolean allowed() {
    return !action().refuses();
  }

  @Override
  public int status() {
    Reason.Ground first = null;
    for (Reason reason : reasons) {
      if (reason.action().refuses() && (first == null || reason.ground().compareTo(first) < 0)) {
        first = reason.ground();
      }
    }
    return first == null ? 200 : first.status();
  }

  /** The longest wait in seconds, if waiting cures every refusal. */
  public @Nullable Long retryAfter() {
    Long longest = null;
    for (Reason reason : reasons) {
      if (reason.action().refuses()) {
        Long wait = reason.retryAfter();
        if (wait == null) {
          return null;
        }
        longest = longest == null ? wait : Math.max(longest, wait);
      }
    }
    return longest;
  }

  @Override
  public Map<String, String> headers() {
    return LimitHeaders.of(retryAfter(), account.limits());
  }

  public @Nullable Severity maxSeverity() {
    return findings.isEmpty() ? null : findings.get(0).severity();
  }
}
