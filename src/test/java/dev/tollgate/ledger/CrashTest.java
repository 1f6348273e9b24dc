package dev.tollgate.ledger;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.gate.Rig;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An instance loses its store at every call in turn, and a healthy one takes over. */
class CrashTest {
  private static final int PAST_THE_LAST_CALL = 18;
  private static final String CALL = "{'id':'a','estimate':{'input_tokens':10,'output_tokens':0}}";
  private static final String OTHER = CALL.replace("'a'", "'b'");

  /** Another event's ten tokens are there from the start, so that a repeated refund shows. */
  private record Scene(WatchedStore store, Rig dying, Rig healthy) {
    static Scene of(String algorithm, String settings) {
      String policy =
          settings
              + "\ncontrols: [{name: t, check: rate, limit: 100 tokens/3650d, algorithm: %s}]"
                  .formatted(algorithm);
      WatchedStore store = new WatchedStore();
      Rig dying = Rig.of(policy, store);
      Rig healthy = Rig.of(policy, store.behind, dying.clock());
      healthy.settle(healthy.judge(OTHER), tokens(10));
      return new Scene(store, dying, healthy);
    }

    int used() {
      return Integer.parseInt(healthy.used("t")) - 10;
    }
  }

  private static String tokens(int count) {
    return "{'input_tokens':" + count + ",'output_tokens':0}";
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket"})
  void aRetryIsNeverLetThroughUncharged(String algorithm) {
    for (int death = 0; death <= PAST_THE_LAST_CALL; death++) {
      for (int glitch = 0; glitch <= death; glitch++) {
        Scene scene = Scene.of(algorithm, "");
        int once = glitch;
        int from = death;
        scene.store.failCalls(call -> call == once || call >= from);
        scene.dying.judge(CALL);
        assertTrue(scene.healthy.afterSeconds(5).judge(CALL).path("allowed").asBoolean());
        assertTrue(
            List.of(10, 20).contains(scene.used()),
            scene.used() + " used: call " + once + " failed, and all from " + from);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"fixed,4", "fixed,25", "sliding,4", "sliding,25", "bucket,4", "bucket,25"})
  void aRetriedSettlementNeverCountsLessThanWasUsed(String algorithm, int actual) {
    for (int death = 0; death <= PAST_THE_LAST_CALL; death++) {
      Scene scene = Scene.of(algorithm, "");
      JsonNode held = scene.healthy.judge(CALL);
      int from = death;
      scene.store.failCalls(call -> call >= from);
      scene.dying.settle(held, tokens(actual));
      scene.healthy.afterSeconds(5).settle(held, tokens(actual));
      List<Integer> possible =
          death == PAST_THE_LAST_CALL
              ? List.of(actual)
              : List.of(actual, Math.max(10, 2 * actual - 10));
      assertTrue(possible.contains(scene.used()), scene.used() + " used after call " + death);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHoldThatWasGivenBackPaysForNoRetry(boolean lapses) {
    for (int death = 0; death <= PAST_THE_LAST_CALL; death++) {
      Scene scene = Scene.of("fixed", "hold: 1m\nunsettled: release");
      JsonNode held = scene.healthy.judge(CALL);
      int from = death;
      scene.store.failCalls(call -> call >= from);
      if (lapses) {
        scene.dying.afterSeconds(61).judge("{'estimate':{'input_tokens':90,'output_tokens':0}}");
      } else {
        scene.dying.settle(held, tokens(0));
      }
      int before = scene.used();
      boolean replayed = scene.healthy.judge(CALL).path("replayed").asBoolean();
      assertTrue(before >= 0, "refunded twice after call " + death);
      assertFalse(replayed && before % 90 == 0, "a free retry after call " + death);
    }
  }
}
