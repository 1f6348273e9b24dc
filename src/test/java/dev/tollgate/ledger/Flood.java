package dev.tollgate.ledger;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The answers to events that many threads sent at once. */
record Flood(List<JsonNode> answers) {
  /**
   * Each counter admits ten events for each user, in a window too long to roll. Ten writes cannot
   * turn an item's ring of marks, so not even a stalled machine repeats a charge.
   */
  static final String TEN_EACH =
      """
      controls:
        - {name: fixed, check: rate, limit: 10/3650d, per: user, when: {tier: fixed}}
        - {name: sliding, check: rate, limit: 10/3650d, algorithm: sliding, per: user, when: {tier: sliding}}
        - {name: bucket, check: rate, limit: 10/3650d, algorithm: bucket, per: user, when: {tier: bucket}}
        - {name: money, check: budget, limit: 1 USD, per: user, when: {tier: money}}
      """;

  private static final int THREADS = 20;

  static String event(String control, int user) {
    return "{'estimate':{'cost':'0.1 USD'},'scope':{'tier':'%s','user':%d}}"
        .formatted(control, user);
  }

  static Flood of(int events, IntFunction<JsonNode> send) {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    CompletableFuture<Void> start = new CompletableFuture<>();
    try {
      List<CompletableFuture<JsonNode>> sent =
          IntStream.range(0, events)
              .mapToObj(
                  i ->
                      CompletableFuture.supplyAsync(
                          () -> {
                            start.join();
                            return send.apply(i);
                          },
                          threads))
              .toList();
      start.complete(null);
      return new Flood(sent.stream().map(CompletableFuture::join).toList());
    } finally {
      threads.shutdownNow();
    }
  }

  long withStatus(int status) {
    return count("status", Integer.toString(status));
  }

  long count(String key, String value) {
    return answers.stream().filter(answer -> answer.path(key).asText().equals(value)).count();
  }

  /** Nothing is sent twice. Only a 503, whose charge may stay, excuses one admission fewer. */
  void assertAdmitted(int limit) {
    long admitted = withStatus(200);
    assertTrue(
        admitted <= limit && admitted >= limit - withStatus(503), admitted + " of " + answers);
    assertTrue(withStatus(429) + withStatus(402) > 0, "the limit was never reached: " + answers);
  }
}
