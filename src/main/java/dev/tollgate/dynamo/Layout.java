package dev.tollgate.dynamo;

import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The store's own attributes, and how an item on the wire becomes an {@link Item}. */
final class Layout {
  static final long FORMAT = 1;
  static final String VERSION = "_v";
  static final String WRITES = "_w";

  /** The write count just after the latest retry of a write that must not be repeated. */
  static final String FENCE = "_f";

  /** The marks of the latest writes, newest first. */
  static final List<String> RING = IntStream.range(0, 12).mapToObj(i -> "_m" + i).toList();

  private Layout() {}

  static Map<String, AttributeValue> key(Key key) {
    return Map.of(
        DynamoTable.PARTITION_KEY, AttributeValue.fromS(key.partition()),
        DynamoTable.SORT_KEY, AttributeValue.fromS(key.sort()));
  }

  static AttributeValue number(Number value) {
    return AttributeValue.fromN(value.toString());
  }

  /** Rounded up, in epoch seconds. */
  static long timeToLive(long expires) {
    return -Math.floorDiv(-expires, 1000) + Update.KEPT_MILLIS / 1000;
  }

  static boolean holdsMark(Map<String, AttributeValue> stored, String mark) {
    AttributeValue wanted = AttributeValue.fromS(mark);
    return RING.stream().anyMatch(slot -> wanted.equals(stored.get(slot)));
  }

  static Item item(Map<String, AttributeValue> stored) {
    if (stored.isEmpty()) {
      return Item.ABSENT;
    }
    AttributeValue writes = stored.get(WRITES);
    if (!number(FORMAT).equals(stored.get(VERSION)) || writes == null) {
      throw unknownFormat();
    }
    Map<String, Object> attributes = new HashMap<>();
    stored.forEach(
        (name, value) -> {
          if (!isOwn(name)) {
            attributes.put(name, value.s() != null ? value.s() : whole(value));
          }
        });
    return new Item(attributes, whole(writes).longValue());
  }

  private static boolean isOwn(String name) {
    return name.startsWith("_")
        || name.equals(DynamoTable.PARTITION_KEY)
        || name.equals(DynamoTable.SORT_KEY);
  }

  private static BigInteger whole(AttributeValue value) {
    if (value.n() == null) {
      throw unknownFormat();
    }
    try {
      return new BigDecimal(value.n()).toBigIntegerExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw unknownFormat();
    }
  }

  private static CheckFailure unknownFormat() {
    return new CheckFailure(
        "The DynamoDB table holds an item in a format that this version of Tollgate does not know.");
  }
}
