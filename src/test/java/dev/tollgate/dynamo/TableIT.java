package dev.tollgate.dynamo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.Jar;
import dev.tollgate.server.RunningServer;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.work.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

class TableIT {
  private static final String TOO_SLOW = "is too slow";

  private final Dynalite table = Dynalite.missingTable();
  private Jar jar;

  @BeforeEach
  void copyJar(@TempDir Path folder) throws IOException {
    jar = Jar.copyTo(folder).with(table.environment());
  }

  @Test
  void createTableCanBeRunTwice() throws Exception {
    for (String outcome : List.of("was created", "is already there")) {
      Jar.Result result = jar.run("", "create-table");
      assertEquals("", result.err());
      assertEquals(0, result.status());
      assertTrue(
          result.out().contains(outcome) && result.out().contains("no time to live"), result.out());
    }
    TableDescription made = table.client().describeTable(r -> r.tableName(table.table())).table();
    assertEquals(BillingMode.PAY_PER_REQUEST, made.billingModeSummary().billingMode());
    assertEquals(Item.ABSENT, table.store().read(Key.of("any"), Deadline.NONE));
  }

  @Test
  void usageShowsWhatAnotherProcessCharged() throws Exception {
    jar.run("", "create-table");
    String policy = "controls: [{name: spend, check: budget, limit: 5 USD, per: team}]";
    Files.writeString(jar.folder().resolve("p.yaml"), policy);
    String event = "{\"estimate\":{\"cost\":\"1.5 USD\"},\"scope\":{\"team\":\"t%d\"}}";
    String said = TOO_SLOW;
    // A cold process on a loaded machine may rightly give up on the store. It then charged an
    // unknown amount, so each try has a team of its own.
    for (int team = 0; said.contains(TOO_SLOW) && team < 10; team++) {
      said = jar.run(event.formatted(team), "eval", "--policy", "p.yaml").out();
      if (!said.contains(TOO_SLOW)) {
        Jar.Result usage = jar.run("", "usage", "--policy", "p.yaml", "team=t" + team);
        said = usage.out() + usage.err();
      }
    }
    assertEquals(
        """
        {"limits":[{"control":"spend","unit":"USD","limit":5,"used":1.5,"held":1.5,"remaining":3.5}]}
        """,
        said);
  }

  @Test
  void aTableWithOtherKeysIsRefused() throws Exception {
    table
        .client()
        .createTable(
            r ->
                r.tableName(table.table())
                    .billingMode(BillingMode.PAY_PER_REQUEST)
                    .keySchema(
                        KeySchemaElement.builder()
                            .attributeName("id")
                            .keyType(KeyType.HASH)
                            .build())
                    .attributeDefinitions(
                        AttributeDefinition.builder()
                            .attributeName("id")
                            .attributeType("S")
                            .build()));
    assertRefused("other keys", jar.run("", "create-table"));
  }

  @Test
  void badSettingsAreNamed() throws Exception {
    assertRefused("--table", jar.with(Map.of("TOLLGATE_TABLE", "")).run("", "create-table"));
    assertRefused("not a DynamoDB table name", jar.run("", "eval", "--table", "a b"));
    assertRefused("set AWS_REGION", jar.with(Map.of("AWS_REGION", "")).run("", "eval"));
  }

  @Test
  void serveStartsQuietlyWithATable() throws Exception {
    table.create();
    try (RunningServer server = RunningServer.start(jar)) {
      server.given().get("/v1/health").then().statusCode(200);
      assertEquals("", server.stderr());
    }
  }

  @Test
  void noAwsClassIsLoadedWithoutATable() throws Exception {
    String loaded =
        jar.with(Map.of("TOLLGATE_TABLE", "", "JAVA_TOOL_OPTIONS", "-verbose:class"))
            .run("{\"content\":\"hello\"}", "eval")
            .out();
    assertTrue(loaded.contains("dev.tollgate.store.MemoryStore"));
    assertFalse(loaded.contains("software.amazon"));
  }

  private static void assertRefused(String cause, Jar.Result result) {
    assertEquals(2, result.status());
    assertTrue(result.err().contains(cause), result.err());
  }
}
