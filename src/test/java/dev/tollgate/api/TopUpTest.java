package dev.tollgate.api;

import static dev.tollgate.api.Instance.ADMIN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.FailingStore;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TopUpTest {
  private final FailingStore store = new FailingStore();
  private final Rig rig = Rig.of("controls: [{name: c, check: credits}]", store);
  private final List<JsonNode> lines = new CopyOnWriteArrayList<>();
  private final List<Instance> instances = List.of(audited(), audited());

  @Test
  void aRepeatOnAnyInstanceIsPaidAndAuditedOnce() {
    IntStream.range(0, 8).parallel().forEach(i -> assertEquals(200, topUp(i % 2, "a", "5 USD")));
    assertEquals(409, topUp(0, "a", "6 USD"));
    assertEquals(200, topUp(0, "b", "5 USD"));
    assertEquals(List.of("a", "b"), auditedIds());
    assertEquals("10", balance());
  }

  @Test
  void whicheverCallFailsTheRetryLeavesOnePaymentAndOneLine() {
    int tries = 0;
    for (int status = 0; status != 200; tries++) {
      AtomicInteger healthy = new AtomicInteger(tries);
      store.fail(partition -> !partition.equals("credited") && healthy.getAndDecrement() <= 0);
      status = topUp(0, "t" + tries, "1 USD");
      store.recover();
      assertEquals(200, topUp(1, "t" + tries, "1 USD"));
    }
    assertTrue(tries > 3, "tries: " + tries);
    assertEquals(IntStream.range(0, tries).mapToObj(i -> "t" + i).toList(), auditedIds());
    assertEquals(Integer.toString(tries), balance());
  }

  @Test
  void aPaymentIsAuditedEvenIfThatCannotBeNoted() {
    store.fail("credited"::equals);
    assertEquals(200, topUp(0, "a", "5 USD"));
    assertEquals(List.of("a"), auditedIds());
  }

  private Instance audited() {
    Instance instance = Instance.on(rig);
    instance.tollgate().audit().forServer(line -> lines.add(Json.parse(line)), true);
    return instance;
  }

  private int topUp(int instance, String id, String amount) {
    String body = "{'id':'%s','control':'c','scope':{},'amount':'%s'}".formatted(id, amount);
    return instances.get(instance).send("POST /v1/admin/credits", ADMIN, body).status();
  }

  private List<String> auditedIds() {
    return lines.stream()
        .filter(line -> line.path("change").asText().equals("credits_added"))
        .map(line -> line.at("/details/id").asText())
        .toList();
  }

  private String balance() {
    return Rig.amount(rig.usage(Map.of()), "c", "remaining");
  }
}
