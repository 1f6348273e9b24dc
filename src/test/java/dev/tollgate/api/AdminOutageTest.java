package dev.tollgate.api;

import static dev.tollgate.api.Instance.ADMIN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.FailingStore;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The caches of keys and stored policies never open a door because the store is down. */
class AdminOutageTest {
  private static final String STRICT = "controls: [{name: w, check: patterns, words: [hi]}]";
  private static final String POLICY = "/v1/admin/policies/default";

  private final FailingStore store = new FailingStore();
  private final Rig rig = Rig.of("controls: []", store);
  private final Instance one = Instance.on(rig);
  private final Instance two = Instance.on(rig);

  @Test
  void aKeyOutlivesTheStoreByLessThanFiveSeconds() {
    String key = one.key("{}");
    assertEquals("200", outcome(two, key));
    store.fail(partition -> true);
    rig.afterSeconds(3);
    assertEquals("200", outcome(two, key));
    rig.afterSeconds(1);
    assertEquals("503 store_unavailable", outcome(two, key));
    store.recover();
    assertEquals("200", outcome(two, key));
  }

  @Test
  void aRevokedKeyDoesNotComeBackWhenTheStoreGoes() {
    String key = one.key("{}");
    assertEquals(List.of("200", "200"), List.of(outcome(one, key), outcome(two, key)));
    one.send("DELETE /v1/admin/keys/" + key.substring(3, 19), ADMIN, "");
    store.fail("keys"::equals);
    assertEquals("503 store_unavailable", outcome(one, key));
    rig.afterSeconds(5);
    assertEquals("503 store_unavailable", outcome(two, key));
    store.recover();
    assertEquals("401 unauthorized", outcome(two, key));
  }

  @Test
  void aClockThatStepsBackProlongsNoKey() {
    String key = one.key("{}");
    assertEquals("200", outcome(two, key));
    store.fail("keys"::equals);
    rig.afterSeconds(-60);
    assertEquals("503 store_unavailable", outcome(two, key));
  }

  @Test
  void anInstanceThatNeverReadTheStoreDoesNotFallBackOnItsFiles() {
    one.send("PUT " + POLICY, ADMIN, STRICT);
    store.fail("policies"::equals);
    assertEquals("503 store_unavailable", outcome(two, ADMIN));
    store.recover();
    assertEquals("403", outcome(two, ADMIN));
  }

  @Test
  void theLastGoodPolicyStaysUntilTheStoreIsBack() {
    one.send("PUT " + POLICY, ADMIN, STRICT);
    assertEquals("403", outcome(two, ADMIN));
    one.send("DELETE " + POLICY, ADMIN, "");
    store.fail(partition -> true);
    rig.afterSeconds(3_600);
    assertEquals("403", outcome(two, ADMIN));
    store.recover();
    rig.afterSeconds(5);
    assertEquals("200", outcome(two, ADMIN));
  }

  @Test
  void aChangeThatWasNotStoredIsRefusedAndNotApplied() {
    String key = one.key("{}");
    one.send("PUT " + POLICY, ADMIN, STRICT);
    assertEquals("403", outcome(one, key));
    store.fail(partition -> true);
    assertEquals(503, one.send("PUT " + POLICY, ADMIN, "controls: []").status());
    assertEquals(503, one.send("DELETE " + POLICY, ADMIN, "").status());
    assertEquals(503, one.send("POST /v1/admin/keys", ADMIN, "{}").status());
    assertEquals(
        503, one.send("DELETE /v1/admin/keys/" + key.substring(3, 19), ADMIN, "").status());
    assertEquals("403", outcome(one, key));
  }

  /** The status, and the code if it is an error. */
  private static String outcome(Instance instance, String key) {
    Response response = instance.send("POST /v1/enforce", key, "{'content':'hi'}");
    return (response.status() + " " + Json.parse(response.body()).at("/error/code").asText())
        .strip();
  }
}
