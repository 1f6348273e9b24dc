package dev.tollgate.dynamo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.store.Change;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.StoreContract;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

class DynamoStoreTest extends StoreContract {
  private static final Key KEY = new Key("p".repeat(200), "s".repeat(40));

  private final Dynalite table = Dynalite.freshTable();

  @Override
  protected Store emptyStore() {
    return table.store();
  }

  private Map<String, AttributeValue> write(long expires, List<Change> changes) {
    store.write(KEY, new Update(List.of(), changes, 0, expires, true), Item.ABSENT, Deadline.NONE);
    return table.items().get(0);
  }

  @Test
  void timeToLiveIsInSecondsADayAfterExpiry() {
    assertEquals("1800086401", write(1_800_000_000_001L, List.of()).get("_ttl").n());
    assertEquals("1800086401", write(Update.AS_BEFORE, List.of()).get("_ttl").n());
    assertNull(write(Update.NEVER, List.of()).get("_ttl"));
  }

  @Test
  void aBusyCounterStaysUnderOneKilobyte() {
    List<Change> changes =
        IntStream.range(0, 24).mapToObj(i -> Change.add("part" + i, 12_345_678_901L)).toList();
    for (int i = 0; i < 14; i++) {
      write(1_800_000_000_000L, changes);
    }
    // Counts a byte a digit, which is more than DynamoDB does.
    int bytes =
        table.items().get(0).entrySet().stream()
            .mapToInt(
                e ->
                    (e.getKey() + Objects.requireNonNullElse(e.getValue().s(), e.getValue().n()))
                        .length())
            .sum();
    assertTrue(bytes < 1024, bytes + " bytes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"_v", "unversioned"})
  void anItemOfAnotherFormatIsNeitherReadNorChanged(String attribute) {
    Map<String, AttributeValue> foreign = new HashMap<>(Layout.key(KEY));
    foreign.put(attribute, Layout.number(2));
    foreign.put("_w", Layout.number(1));
    table.client().putItem(r -> r.tableName(table.table()).item(foreign));
    for (Runnable call :
        List.<Runnable>of(
            () -> store.read(KEY, Deadline.NONE),
            () -> write(0, List.of()),
            () -> store.delete(KEY, List.of(), Deadline.NONE),
            () -> store.query(KEY.partition(), "z", 1, Deadline.NONE))) {
      assertTrue(assertThrows(CheckFailure.class, call::run).getMessage().contains("format"));
    }
    assertEquals(List.of(foreign), table.items());
  }
}
