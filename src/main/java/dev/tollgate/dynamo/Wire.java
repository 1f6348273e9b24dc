package dev.tollgate.dynamo;

import dev.tollgate.config.ConfigException;
import dev.tollgate.store.Key;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClientBuilder;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ConditionalCheckFailedException;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** One table and its client: single requests, with no retries. */
record Wire(DynamoDbClient client, String table) {
  /** A conditional request's outcome, and the item if it came with one. */
  record Reply(boolean applied, Map<String, AttributeValue> stored) {}

  /** Throws a {@link ConfigException} if the table's name or the SDK's settings cannot be used. */
  static Wire connect(String table, Consumer<DynamoDbClientBuilder> settings, Duration silence) {
    if (!table.matches("(arn:[\\w-]+:dynamodb:[\\w-]+:\\d{12}:table/)?[\\w.-]{3,255}")) {
      throw new ConfigException(
          "\""
              + table
              + "\" is not a DynamoDB table name: use 3 to 255 letters, digits, _, - or .");
    }
    // The JDK would otherwise send a POST again, unseen, when its reply is lost.
    System.setProperty("sun.net.http.retryPost", "false");
    setUnlessChosen("http.maxConnections", "256");
    // The SDK's log has nothing that failures do not tell, and would start logging before Quarkus.
    setUnlessChosen("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    setUnlessChosen("slf4j.internal.verbosity", "ERROR");
    try {
      DynamoDbClientBuilder builder =
          DynamoDbClient.builder()
              .httpClientBuilder(
                  UrlConnectionHttpClient.builder()
                      .connectionTimeout(silence)
                      .socketTimeout(silence))
              .overrideConfiguration(
                  c ->
                      c.retryStrategy(AwsRetryStrategy.doNotRetry())
                          .apiCallTimeout(silence.plus(Tries.LONGEST)));
      settings.accept(builder);
      return new Wire(builder.build(), table);
    } catch (RuntimeException e) {
      throw new ConfigException(
          String.valueOf(e.getMessage()).contains("Unable to load region")
              ? "The table " + table + " needs an AWS region: set AWS_REGION."
              : "The AWS settings cannot be used: " + e.getMessage());
    }
  }

  private static void setUnlessChosen(String property, String value) {
    System.setProperty(property, System.getProperty(property, value));
  }

  Map<String, AttributeValue> get(Key key) {
    return client.getItem(r -> r.tableName(table).key(Layout.key(key)).consistentRead(true)).item();
  }

  Reply update(UpdateItemRequest request) {
    try {
      return new Reply(true, client.updateItem(request).attributes());
    } catch (ConditionalCheckFailedException e) {
      return new Reply(false, e.item());
    }
  }

  Reply delete(DeleteItemRequest request) {
    try {
      return new Reply(true, client.deleteItem(request).attributes());
    } catch (ConditionalCheckFailedException e) {
      return new Reply(false, e.item());
    }
  }

  /** The item behind a reply. Not every server sends it with a failed condition. */
  Map<String, AttributeValue> itemOf(Reply reply, Key key, Tries tries) {
    return reply.applied() || !reply.stored().isEmpty()
        ? reply.stored()
        : tries.untilAnswered(() -> get(key));
  }
}
