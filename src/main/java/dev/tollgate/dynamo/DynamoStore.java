package dev.tollgate.dynamo;

import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import software.amazon.awssdk.services.dynamodb.DynamoDbClientBuilder;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;

/**
 * Items in a DynamoDB table, shared by every instance. It keeps no state, so no fault outlasts its
 * cause.
 */
public final class DynamoStore implements Store {
  private static final int MOST_REQUESTS_IN_FLIGHT = 1024;
  private static final int MARK_BYTES = 6;
  private static final Duration SILENCE = Duration.ofSeconds(1);

  private final Wire wire;
  private final int stretch;
  private final SecureRandom random = new SecureRandom();
  private final ExecutorService rounds = Executors.newCachedThreadPool(DynamoStore::daemon);
  private final ExecutorService senders =
      new ThreadPoolExecutor(
          0,
          MOST_REQUESTS_IN_FLIGHT,
          1,
          TimeUnit.MINUTES,
          new SynchronousQueue<>(),
          DynamoStore::daemon);

  private DynamoStore(Wire wire, int stretch) {
    this.stretch = stretch;
    this.wire = wire;
  }

  /**
   * A store whose client is ready, whether or not the table answers. Throws a {@link
   * dev.tollgate.config.ConfigException} if there is no region, or the name is not a table's.
   */
  public static DynamoStore open(String table, Clock clock) {
    return open(table, clock, builder -> {}, 1);
  }

  /**
   * Every time limit is multiplied by {@code stretch}, so that a test need not be on a fast
   * machine.
   */
  static DynamoStore open(
      String table, Clock clock, Consumer<DynamoDbClientBuilder> settings, int stretch) {
    DynamoStore store =
        new DynamoStore(Wire.connect(table, settings, SILENCE.multipliedBy(stretch)), stretch);
    store.warmUp(Deadline.after(clock, Tries.LONGEST));
    return store;
  }

  /** Loads classes and credentials and connects, which would take all of a first event's time. */
  private void warmUp(Deadline deadline) {
    Key key = Key.of("warm-up");
    Tries tries = new Tries(senders, deadline, Tries.LONGEST, stretch);
    Update neverSent = new Update(List.of(), List.of(), 0, Update.NEVER, false);
    new Write(wire, tries, this::newMark, key, neverSent, Item.ABSENT).request();
    try {
      tries.once(() -> wire.get(key));
    } catch (CheckFailure ignored) {
      // Each event that needs the store reports the trouble for as long as it lasts.
    }
  }

  @Override
  public Item read(Key key, Deadline deadline) {
    return Layout.item(tries(deadline).untilAnswered(() -> wire.get(key)));
  }

  @Override
  public Written write(Key key, Update update, Item seen, Deadline deadline) {
    return new Write(wire, tries(deadline), this::newMark, key, update, seen).run();
  }

  @Override
  public void delete(Key key, List<Guard> guards, Deadline deadline) {
    Tries tries = tries(deadline);
    DeleteItemRequest request = new Expressions(guards).delete(wire.table(), key);
    Wire.Reply reply = tries.untilAnswered(() -> wire.delete(request));
    // Throws if it was the item's format that stood in the way.
    Layout.item(wire.itemOf(reply, key, tries));
  }

  @Override
  public List<Row> query(String partition, String sortBelow, int limit, Deadline deadline) {
    Tries tries = tries(deadline);
    QueryRequest.Builder query =
        QueryRequest.builder()
            .tableName(wire.table())
            .consistentRead(true)
            .keyConditionExpression(
                DynamoTable.PARTITION_KEY + " = :p AND " + DynamoTable.SORT_KEY + " < :s")
            .expressionAttributeValues(
                Map.of(
                    ":p", AttributeValue.fromS(partition), ":s", AttributeValue.fromS(sortBelow)));
    List<Row> rows = new ArrayList<>();
    boolean more = !sortBelow.isEmpty();
    while (more && rows.size() < limit) {
      QueryRequest request = query.limit(limit - rows.size()).build();
      QueryResponse page = tries.untilAnswered(() -> wire.client().query(request));
      for (Map<String, AttributeValue> stored : page.items()) {
        String sort = Objects.requireNonNull(stored.get(DynamoTable.SORT_KEY)).s();
        rows.add(new Row(new Key(partition, sort), Layout.item(stored)));
      }
      more = !page.lastEvaluatedKey().isEmpty();
      query.exclusiveStartKey(page.lastEvaluatedKey());
    }
    return rows;
  }

  @Override
  public <T> List<T> together(List<Supplier<T>> calls) {
    List<CompletableFuture<T>> running = new ArrayList<>(calls.size());
    for (Supplier<T> call : calls) {
      boolean last = running.size() == calls.size() - 1;
      running.add(CompletableFuture.supplyAsync(call, last ? Runnable::run : rounds));
    }
    try {
      CompletableFuture.allOf(running.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return running.stream().map(CompletableFuture::join).toList();
  }

  @Override
  public boolean isLocal() {
    return false;
  }

  private Tries tries(Deadline deadline) {
    return new Tries(senders, deadline, Tries.PER_TRY, stretch);
  }

  private String newMark() {
    byte[] bytes = new byte[MARK_BYTES];
    random.nextBytes(bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "dynamodb");
    thread.setDaemon(true);
    return thread;
  }
}
