package dev.tollgate.shape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Map;

/** Lays a value over an example in one pass, and counts what the scores are made of. */
final class Comparison {
  private static final int NODES_BETWEEN_CHECKS = 1 << 16;

  private final JsonNode example;
  private final JsonNode value;
  private final Runnable deadline;
  private long fields;
  private long fieldsPresent;
  private long fieldsFilled;
  private long nodes;
  private long nodesPresent;
  private long nodesTyped;
  private long nodesExtra;

  Comparison(JsonNode example, JsonNode value, Runnable deadline) {
    this.example = example;
    this.value = value;
    this.deadline = deadline;
    compare(example, value);
  }

  Outcome outcome(Metric metric) {
    boolean comparable = example.getNodeType() == value.getNodeType();
    Score score = comparable ? score(metric) : Score.ZERO;
    String detail =
        comparable
            ? fieldsPresent + " of " + fields + " expected fields are present."
            : "the value is not " + (example.isArray() ? "an array." : "an object.");
    return new Outcome(
        score,
        "low_score",
        metric.label() + " is " + score.shown() + ", below min_score: " + detail);
  }

  private Score score(Metric metric) {
    return switch (metric) {
      case SCHEMA_COMPLIANCE -> Score.of(nodesTyped, nodes);
      case TYPE_COMPLIANCE ->
          nodesPresent == 0 && nodes > 0 ? Score.ZERO : Score.of(nodesTyped, nodesPresent);
      case FIELD_COMPLETENESS -> Score.of(fieldsPresent, fields);
      case REQUIRED_FIELDS -> topLevel();
      case FIELD_COVERAGE -> Score.of(fieldsFilled, fields);
      case HIERARCHY_SCORE -> Score.of(nodesPresent, nodes + nodesExtra);
      case TREE_EDIT_DISTANCE -> Score.of(1 + nodesTyped, 1 + nodes + nodesExtra);
      case STRUCTURED_OUTPUT_SCORE ->
          Score.mean(
              score(Metric.SCHEMA_COMPLIANCE),
              score(Metric.TYPE_COMPLIANCE),
              score(Metric.FIELD_COMPLETENESS),
              score(Metric.HIERARCHY_SCORE));
      case QUICK_STRUCTURED_CHECK -> Score.mean(Score.ONE, topLevel());
      default -> throw new IllegalArgumentException(metric.label() + " takes no example");
    };
  }

  /** The outermost keys: those of the object, or of each object in the array. */
  private Score topLevel() {
    JsonNode model = example.isArray() ? example.path(0) : example;
    long present = 0;
    long wanted = 0;
    for (JsonNode holder : example.isArray() ? value : List.of(value)) {
      for (Map.Entry<String, JsonNode> field : model.properties()) {
        wanted++;
        present += holder.has(field.getKey()) ? 1 : 0;
      }
    }
    return Score.of(present, wanted);
  }

  private void compare(JsonNode model, JsonNode actual) {
    if (model.isNull()) {
      return;
    }
    if (model.getNodeType() != actual.getNodeType()) {
      nodesExtra += descendants(actual);
    } else {
      for (Map.Entry<String, JsonNode> field : actual.properties()) {
        nodesExtra += model.has(field.getKey()) ? 0 : 1 + descendants(field.getValue());
      }
    }
    for (Map.Entry<String, JsonNode> field : model.properties()) {
      JsonNode found = actual.path(field.getKey());
      fields++;
      fieldsPresent += found.isMissingNode() ? 0 : 1;
      fieldsFilled += isFilled(found) ? 1 : 0;
      node(field.getValue(), found);
    }
    if (model.isArray() && !model.isEmpty()) {
      if (!actual.isArray()) {
        node(model.get(0), MissingNode.getInstance());
        return;
      }
      for (int i = 0; i < actual.size(); i++) {
        node(model.get(i < model.size() ? i : 0), actual.get(i));
      }
    }
  }

  private void node(JsonNode model, JsonNode actual) {
    if (++nodes % NODES_BETWEEN_CHECKS == 0) {
      deadline.run();
    }
    if (!actual.isMissingNode()) {
      nodesPresent++;
      nodesTyped += model.isNull() || model.getNodeType() == actual.getNodeType() ? 1 : 0;
    }
    compare(model, actual);
  }

  private static boolean isFilled(JsonNode value) {
    return switch (value.getNodeType()) {
      case MISSING, NULL -> false;
      case STRING -> !value.asText().isBlank();
      case OBJECT, ARRAY -> !value.isEmpty();
      default -> true;
    };
  }

  private static long descendants(JsonNode value) {
    long count = 0;
    for (JsonNode child : value) {
      count += 1 + descendants(child);
    }
    return count;
  }
}
