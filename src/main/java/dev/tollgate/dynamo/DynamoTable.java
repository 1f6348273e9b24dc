package dev.tollgate.dynamo;

import dev.tollgate.config.ConfigException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.ResourceInUseException;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveDescription;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveStatus;

/** The table's shape, and how to make it. Both keys are strings, and there is no index. */
public final class DynamoTable {
  public static final String PARTITION_KEY = "pk";
  public static final String SORT_KEY = "sk";
  public static final String KEY_TYPE = "S";
  public static final String TTL_ATTRIBUTE = "_ttl";
  public static final String BILLING_MODE = "PAY_PER_REQUEST";

  private static final Duration SILENCE = Duration.ofSeconds(10);
  private static final Duration POLL = Duration.ofMillis(500);
  private static final int MOST_POLLS = 600;

  /**
   * What setting up found.
   *
   * @param created false if the table was there already
   * @param expiring false if the server has no time to live
   */
  public record Ready(boolean created, boolean expiring) {}

  private final DynamoDbClient client;
  private final String name;

  private DynamoTable(Wire wire) {
    this.client = wire.client();
    this.name = wire.table();
  }

  /** Does whatever is still to do. Throws a {@link ConfigException} that says why it cannot. */
  public static Ready create(String name) throws InterruptedException {
    return create(Wire.connect(name, builder -> {}, SILENCE));
  }

  static Ready create(Wire wire) throws InterruptedException {
    DynamoTable table = new DynamoTable(wire);
    try {
      boolean created = table.describe().isEmpty() && table.make();
      table.awaitActive();
      return new Ready(created, table.turnOnTimeToLive());
    } catch (SdkException | UncheckedIOException e) {
      // An operator reads this, and needs the service's own words to mend a permission.
      throw table.unusable(Trouble.of(e).message() + "\n" + e.getMessage());
    }
  }

  private Optional<TableDescription> describe() {
    try {
      return Optional.of(client.describeTable(r -> r.tableName(name)).table());
    } catch (ResourceNotFoundException e) {
      return Optional.empty();
    }
  }

  private boolean make() {
    try {
      client.createTable(
          r ->
              r.tableName(name)
                  .billingMode(BILLING_MODE)
                  .keySchema(keys())
                  .attributeDefinitions(keyTypes()));
      return true;
    } catch (ResourceInUseException e) {
      return false;
    }
  }

  private static List<KeySchemaElement> keys() {
    return List.of(
        KeySchemaElement.builder().attributeName(PARTITION_KEY).keyType(KeyType.HASH).build(),
        KeySchemaElement.builder().attributeName(SORT_KEY).keyType(KeyType.RANGE).build());
  }

  private static List<AttributeDefinition> keyTypes() {
    return Stream.of(PARTITION_KEY, SORT_KEY)
        .map(
            key -> AttributeDefinition.builder().attributeName(key).attributeType(KEY_TYPE).build())
        .toList();
  }

  /** A new table may go undescribed for a moment. */
  private void awaitActive() throws InterruptedException {
    for (int poll = 0; poll < MOST_POLLS; poll++) {
      if (describe().filter(this::isActive).isPresent()) {
        return;
      }
      Thread.sleep(POLL.toMillis());
    }
    throw unusable("It is still not active. Run this again to go on waiting.");
  }

  private boolean isActive(TableDescription table) {
    if (!table.keySchema().containsAll(keys())
        || !table.attributeDefinitions().containsAll(keyTypes())) {
      throw unusable("It exists with other keys than the strings pk and sk. Choose another name.");
    }
    if (!Set.of(TableStatus.ACTIVE, TableStatus.CREATING, TableStatus.UPDATING)
        .contains(table.tableStatus())) {
      throw unusable("Its status is " + table.tableStatusAsString() + ".");
    }
    return table.tableStatus() == TableStatus.ACTIVE;
  }

  private boolean turnOnTimeToLive() {
    try {
      TimeToLiveDescription now =
          client.describeTimeToLive(r -> r.tableName(name)).timeToLiveDescription();
      TimeToLiveStatus status = now.timeToLiveStatus();
      if (status != TimeToLiveStatus.ENABLED && status != TimeToLiveStatus.ENABLING) {
        client.updateTimeToLive(
            r ->
                r.tableName(name)
                    .timeToLiveSpecification(s -> s.attributeName(TTL_ATTRIBUTE).enabled(true)));
      } else if (!TTL_ATTRIBUTE.equals(now.attributeName())) {
        throw unusable(
            "Its time to live is on " + now.attributeName() + ", not " + TTL_ATTRIBUTE + ".");
      }
      return true;
    } catch (AwsServiceException e) {
      if (Trouble.code(e).equals("UnknownOperationException")) {
        return false;
      }
      throw e;
    }
  }

  private ConfigException unusable(String why) {
    return new ConfigException("The table " + name + " cannot be set up. " + why);
  }
}
