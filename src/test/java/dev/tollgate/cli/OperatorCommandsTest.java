package dev.tollgate.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.admin.Keys;
import dev.tollgate.dynamo.Dynalite;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import dev.tollgate.work.Deadline;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code keys} and {@code credits}, each run as a new instance on one table. */
class OperatorCommandsTest {
  private final Dynalite table = Dynalite.freshTable();
  private final AutoCloseable sdkSettings = table.asSystemProperties();

  @AfterEach
  void forgetSettings() throws Exception {
    sdkSettings.close();
  }

  @Test
  void aKeyWorksFromItsCreationToItsRevocationAndIsShownOnce() {
    JsonNode made = Json.parse(done("keys create policy=p team=a --may-set user,session"));
    String id = made.required("id").asText();
    String key = made.required("key").asText();
    assertTrue(works(key));

    String listed = done("keys list");
    JsonNode only = Json.parse(listed);
    assertEquals(id, only.path("id").asText());
    assertEquals("p", only.path("policy").asText());
    assertEquals("{\"team\":\"a\"}", Json.asSent(only.path("scope")));
    assertEquals("[\"user\",\"session\"]", Json.asSent(only.path("may_set")));
    assertFalse((listed + table.items()).contains(key.substring(20)));

    assertEquals("Revoked " + id + ".\n", done("keys revoke " + id));
    assertFalse(works(key));
    assertEquals("", done("keys list"));
  }

  @Test
  void aTopUpIsPaidOnceForEachId() {
    assertEquals(List.of("5"), topUp("a", "5 USD", "user=ann").column("/limits/0/remaining"));
    assertEquals(List.of("5"), topUp("a", "5 USD", "user=ann").column("/limits/0/remaining"));
    assertEquals(List.of("7.5"), topUp("b", "2.5 USD", "user=ann").column("/limits/0/remaining"));
    assertRefused("different top-up", topUp("a", "5 USD", "user=bo"));
    assertRefused("\"amount\" is wrong", topUp("c", "5 EUR", "user=ann"));
    assertRefused("must give [user]", topUp("c", "5 USD", "usr=ann"));
    assertEquals("7.5", Json.parse(done("usage user=ann")).at("/limits/0/remaining").asText());
  }

  @ParameterizedTest
  @CsvSource({
    "keys revoke 0123456789abcdef, no key with that id",
    "keys create team=, must be a string",
    "credits add --id a --control absent --amount 1, no credits control",
    "credits add --id a --control balance, --amount"
  })
  void aMistakeIsNamed(String command, String cause) {
    assertRefused(cause, run(command.split(" ")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"keys create", "keys list", "credits add --id a --control c --amount 1"})
  void withoutATableNothingIsDoneInMemory(String command) {
    assertRefused("--table", Run.of("", command.split(" ")));
  }

  private boolean works(String key) {
    Keys keys = new Keys(table.store(), new Rig.MovableClock(), (what, details) -> {});
    return keys.verify(key, Deadline.NONE).isPresent();
  }

  private Run topUp(String id, String amount, String scope) {
    return run("credits", "add", "--id", id, "--control", "balance", "--amount", amount, scope);
  }

  private String done(String command) {
    Run run = run(command.split(" "));
    assertEquals(0, run.status(), run.err());
    return run.out();
  }

  private Run run(String... arguments) {
    return Run.with(
        Map.of(
            "TOLLGATE_TABLE",
            table.table(),
            "TOLLGATE_POLICY",
            "examples/policies/paid-endpoint.yaml",
            "TOLLGATE_AUDIT",
            "off"),
        "",
        arguments);
  }

  private static void assertRefused(String cause, Run run) {
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().contains(cause), run.err());
  }
}
