package dev.tollgate.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.MemoryStore;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AuditTest {
  private final Rig rig =
      Rig.of(
          "controls: [{name: spend, check: budget, limit: 5 USD/day}]", MemoryStore.sizedToHeap());
  private final List<String> lines = new ArrayList<>();
  private final Sink sink = line -> lines.add(new String(line, UTF_8));

  @Test
  void spendCountsACallOnceThroughRetriesAndSettlement() {
    rig.gate().audit().forServer(sink, true);
    String call = "{'id':'a','content':'hi','estimate':{'cost':'2 USD'}}";
    JsonNode held = rig.judge(call);
    rig.judge(call);
    rig.settle(held, "{'cost':'0.5 USD'}");
    rig.settle(held, "{'cost':'0.5 USD'}");
    rig.judge("{'type':'settle','usage':{'cost':'1 USD'}}");
    List<JsonNode> read = lines.stream().map(Json::parse).toList();
    assertEquals(
        List.of(2.0, 0.0, -1.5, 0.0, 1.0),
        read.stream().map(l -> l.at("/spend/USD").asDouble()).toList());
    assertEquals("1.5", rig.used("spend"));
    assertEquals(read.get(0).required("call"), read.get(2).required("call"));
    assertTrue(rig.gate().audit().prometheus().contains("{decision=\"allow\"} 5\n"));
  }

  @Test
  void aCallersStringsForgeNothingAndItsTextStaysOut() {
    rig.gate().audit().forLambda(sink, true);
    rig.judge(
        "{'id':'%s','tool_name':'ann@corp.io','tool_args':'private','scope':{'team':'a\\n\u2028'},'metadata':{'_aws':'\u2028'}}"
            .formatted("x".repeat(600)));
    rig.judge("{'contnet':'private'}");
    for (String line : lines) {
      assertTrue(line.matches("[ -~]+\n"), line);
      assertFalse(line.contains("private") || line.contains("ann@"), line);
    }
    JsonNode line = Json.parse(lines.get(0));
    assertEquals("a\n\u2028", line.at("/scope/team").asText());
    assertEquals("id", line.at("/cut/0").asText());
    assertEquals("Tollgate", line.at("/_aws/CloudWatchMetrics/0/Namespace").asText());
    assertEquals("error", Json.parse(lines.get(1)).path("Decision").asText());
  }

  @Test
  void offLeavesOnlyMetricsOnLambda() {
    rig.gate().audit().forLambda(sink, false);
    rig.judge("{'id':'a','tool_name':'ls'}");
    assertEquals(1, Json.parse(lines.get(0)).path("Decisions").asInt());
    assertFalse(Json.parse(lines.get(0)).has("id"));
  }

  @Test
  void queuedLinesArriveWholeAndALossIsOwnedUpTo() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CompletableFuture<String> complaint = new CompletableFuture<>();
    QueuedSink queue = QueuedSink.start(out, 100_000, rig.clock(), complaint::complete);
    queue.write(new byte[100_001]);
    IntStream.range(0, 5_000).parallel().forEach(i -> queue.write("{\"n\":1}\n".getBytes(UTF_8)));
    queue.close(Duration.ofSeconds(30));
    List<JsonNode> read = out.toString(UTF_8).lines().map(Json::parse).toList();
    assertEquals(5_000, read.stream().mapToInt(line -> line.path("n").asInt()).sum());
    assertEquals(1, read.stream().mapToInt(line -> line.path("lines").asInt()).sum());
    // The complaint comes from a thread of its own.
    assertTrue(complaint.orTimeout(2, TimeUnit.MINUTES).join().contains("lost"));
  }
}
