package dev.tollgate.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.Jar;
import dev.tollgate.dynamo.Dynalite;
import dev.tollgate.dynamo.FaultProxy;
import dev.tollgate.dynamo.FaultProxy.Fault;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import dev.tollgate.server.RunningServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes that share one table. */
class TwoServersIT {
  private static final Dynalite TABLE = Dynalite.freshTable();
  private static final FaultProxy PROXY = new FaultProxy(TABLE);
  private static final List<RunningServer> SERVERS = new ArrayList<>();
  private static Jar jar;

  @BeforeAll
  static void startServers(@TempDir Path folder) throws IOException {
    jar = Jar.copyTo(folder);
    Files.writeString(folder.resolve("p.yaml"), Flood.TEN_EACH);
    SERVERS.add(start(TABLE));
    SERVERS.add(start(TABLE));
  }

  @AfterAll
  static void stopServers() {
    SERVERS.forEach(RunningServer::close);
    PROXY.close();
  }

  private static RunningServer start(Dynalite table) throws IOException {
    RunningServer server = RunningServer.start(jar.with(table.environment()), "--policy", "p.yaml");
    post(server, Flood.event("money", -1));
    return server;
  }

  private static JsonNode post(RunningServer server, String event) {
    return Json.parse(
        server.given().body(event.replace('\'', '"')).post("/v1/evaluate").asString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "sliding", "bucket", "money"})
  void aFloodAdmitsExactlyTheLimit(String control) {
    for (int user = 0; user < 2; user++) {
      String event = Flood.event(control, user);
      Flood.of(50, i -> post(SERVERS.get(i % 2), event)).assertAdmitted(10);
    }
  }

  @Test
  void aProcessKilledBetweenTwoWritesErrsOnlyTowardCounting() throws Exception {
    RunningServer survivor = SERVERS.get(0);
    String call = Flood.event("money", 99);
    String settle =
        "{'type':'settle','reservation':'%s','usage':{'cost':'0 USD'}}"
            .formatted(post(survivor, call).required("reservation").asText());
    post(survivor, call);
    try (RunningServer victim = start(TABLE.through(PROXY))) {
      // The claim and the refund land, and the hold is never marked as done.
      PROXY.next(
          "UpdateItem",
          Fault.NONE,
          refund -> {
            victim.close();
            refund.deliver();
          });
      assertThrows(IOException.class, () -> post(victim, settle));
    }
    Flood retry = Flood.of(1, i -> post(survivor, settle));
    for (int tries = 0; retry.withStatus(200) == 0 && tries < 20; tries++) {
      retry = Flood.of(1, i -> post(survivor, settle));
    }
    assertEquals(1, retry.count("settlement", "settled"));
    assertEquals("0.1", Rig.amount(retry.answers().get(0), "money", "used"));
  }
}
