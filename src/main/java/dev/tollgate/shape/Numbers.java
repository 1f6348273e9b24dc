package dev.tollgate.shape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.event.Rejection;
import dev.tollgate.work.CheckFailure;
import java.math.BigDecimal;

/** Gives each number one exact form, since a schema takes 1, 1.0 and 10e-1 to be equal. */
final class Numbers {
  private Numbers() {}

  /** Changes the tree in place. */
  static JsonNode exact(JsonNode value) {
    if (value instanceof ObjectNode object) {
      object.properties().forEach(field -> field.setValue(exact(field.getValue())));
    } else if (value instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, exact(array.get(i)));
      }
    } else if (value.isNumber() && !value.isInt()) {
      return number(value);
    }
    return value;
  }

  private static JsonNode number(JsonNode value) {
    try {
      BigDecimal number = value.decimalValue().stripTrailingZeros();
      boolean small = number.scale() <= 0 && number.precision() - number.scale() <= 10;
      return small && number.longValue() == number.intValue()
          ? IntNode.valueOf(number.intValue())
          : DecimalNode.valueOf(number);
    } catch (Rejection outOfRange) {
      throw new CheckFailure(outOfRange.message());
    }
  }
}
