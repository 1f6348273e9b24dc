package dev.tollgate.shape;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.config.Setting;

/** A metric, ready for use from any thread. */
@FunctionalInterface
public interface Measure {
  /** {@code deadline} is run now and then, and ends the work by throwing. */
  Outcome of(String text, Runnable deadline);

  /** One of the metrics that need nothing but the text. */
  static Measure plain(Metric metric) {
    return switch (metric) {
      case IS_JSON, JSON_SYNTAX -> (text, deadline) -> Syntax.check(text);
      case CONTAINS_JSON -> (text, deadline) -> Embedded.check(text);
      case JSON_VALIDATION -> (text, deadline) -> Syntax.parsed(text, value -> Outcome.PASSED);
      default -> throw new IllegalArgumentException(metric.label() + " needs more than a text");
    };
  }

  static Measure schema(Setting written) {
    Schema schema = Schema.load(written);
    return (text, deadline) ->
        Syntax.parsed(text, value -> schema.check(value, text.length(), deadline));
  }

  static Measure example(Metric metric, JsonNode expected) {
    return (text, deadline) ->
        Syntax.parsed(text, value -> new Comparison(expected, value, deadline).outcome(metric));
  }
}
