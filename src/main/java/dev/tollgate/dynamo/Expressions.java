package dev.tollgate.dynamo;

import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.ReturnValue;
import software.amazon.awssdk.services.dynamodb.model.ReturnValuesOnConditionCheckFailure;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** The condition and update of one request. Names and values travel only as placeholders. */
final class Expressions {
  private final Map<String, String> names = new HashMap<>();
  private final Map<AttributeValue, String> values = new HashMap<>();
  private final List<String> conditions = new ArrayList<>();
  private final List<String> sets = new ArrayList<>();
  private final List<String> adds = new ArrayList<>();
  private final List<String> removes = new ArrayList<>();

  /** An item of another format is never touched, whatever the guards. */
  Expressions(List<Guard> guards) {
    orMissing(DynamoTable.PARTITION_KEY, name(Layout.VERSION) + " = " + number(Layout.FORMAT));
    guards.forEach(this::require);
  }

  void require(Guard guard) {
    if (guard instanceof Guard.AtMost most) {
      compare(guard, most.name(), " <= ", Layout.number(most.bound()));
    } else if (guard instanceof Guard.AtLeast least) {
      compare(guard, least.name(), " >= ", Layout.number(least.bound()));
    } else if (guard instanceof Guard.Is is) {
      compare(guard, is.name(), " = ", Layout.number(is.value()));
    } else if (guard instanceof Guard.Says says) {
      compare(guard, says.name(), " = ", AttributeValue.fromS(says.value()));
    } else if (guard instanceof Guard.Exists) {
      conditions.add("attribute_exists(" + name(DynamoTable.PARTITION_KEY) + ")");
    } else {
      throw new IllegalArgumentException("No expression for " + guard.getClass());
    }
  }

  /** To DynamoDB a missing attribute fails a comparison; to a guard it is zero or empty. */
  private void compare(Guard guard, String attribute, String operator, AttributeValue operand) {
    String comparison = name(attribute) + operator + value(operand);
    if (guard.holds(Item.ABSENT)) {
      orMissing(attribute, comparison);
    } else {
      conditions.add(comparison);
    }
  }

  private void orMissing(String attribute, String condition) {
    conditions.add("(attribute_not_exists(" + name(attribute) + ") OR " + condition + ")");
  }

  void apply(Change change) {
    String name = name(change.name());
    if (change instanceof Change.Add add) {
      adds.add(name + " " + number(add.amount()));
    } else if (change instanceof Change.SetNumber set) {
      sets.add(name + " = " + number(set.value()));
    } else if (change instanceof Change.SetText set) {
      sets.add(name + " = " + text(set.value()));
    } else {
      removes.add(name);
    }
  }

  void expireAt(long expires) {
    if (expires == Update.NEVER) {
      apply(new Change.Remove(DynamoTable.TTL_ATTRIBUTE));
    } else if (expires != Update.AS_BEFORE) {
      apply(Change.set(DynamoTable.TTL_ATTRIBUTE, Layout.timeToLive(expires)));
    }
  }

  /** Moves the fence up to the write count that this update leaves. */
  void raiseFence() {
    sets.add(name(Layout.FENCE) + " = " + orElse(Layout.WRITES, number(0)) + " + " + number(1));
  }

  private String orElse(String attribute, String fallback) {
    return "if_not_exists(" + name(attribute) + ", " + fallback + ")";
  }

  /** Completes an update that lands only if the mark is not in the ring, and puts it there. */
  UpdateItemRequest update(String table, Key key, String mark) {
    // Oldest first, so that it does not matter whether operands are read before or in turn.
    for (int slot = Layout.RING.size() - 1; slot >= 0; slot--) {
      String name = name(Layout.RING.get(slot));
      conditions.add(name + " <> " + text(mark));
      sets.add(
          name + " = " + (slot == 0 ? text(mark) : orElse(Layout.RING.get(slot - 1), text("-"))));
    }
    apply(Change.set(Layout.VERSION, Layout.FORMAT));
    apply(Change.add(Layout.WRITES, 1));
    return UpdateItemRequest.builder()
        .tableName(table)
        .key(Layout.key(key))
        .conditionExpression(String.join(" AND ", conditions))
        .updateExpression(
            clause("SET ", sets) + clause(" ADD ", adds) + clause(" REMOVE ", removes))
        .expressionAttributeNames(byPlaceholder(names))
        .expressionAttributeValues(byPlaceholder(values))
        .returnValues(ReturnValue.ALL_NEW)
        .returnValuesOnConditionCheckFailure(ReturnValuesOnConditionCheckFailure.ALL_OLD)
        .build();
  }

  DeleteItemRequest delete(String table, Key key) {
    return DeleteItemRequest.builder()
        .tableName(table)
        .key(Layout.key(key))
        .conditionExpression(String.join(" AND ", conditions))
        .expressionAttributeNames(byPlaceholder(names))
        .expressionAttributeValues(byPlaceholder(values))
        .returnValuesOnConditionCheckFailure(ReturnValuesOnConditionCheckFailure.ALL_OLD)
        .build();
  }

  private static String clause(String keyword, List<String> parts) {
    return parts.isEmpty() ? "" : keyword + String.join(", ", parts);
  }

  private static <T> Map<String, T> byPlaceholder(Map<T, String> placeholders) {
    Map<String, T> inverse = new HashMap<>();
    placeholders.forEach((meaning, placeholder) -> inverse.put(placeholder, meaning));
    return inverse;
  }

  private String name(String attribute) {
    return names.computeIfAbsent(attribute, unused -> "#n" + names.size());
  }

  private String value(AttributeValue value) {
    return values.computeIfAbsent(value, unused -> ":v" + values.size());
  }

  private String number(Number number) {
    return value(Layout.number(number));
  }

  private String text(String text) {
    return value(AttributeValue.fromS(text));
  }
}
