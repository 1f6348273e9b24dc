package dev.tollgate.shape;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonNodePath;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaException;
import com.networknt.schema.SchemaId;
import com.networknt.schema.ValidationMessage;
import dev.tollgate.config.Setting;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.match.Budget;
import dev.tollgate.work.CheckFailure;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** A JSON Schema that is known to be valid and to need nothing outside itself. */
record Schema(JsonSchema compiled) {
  private static final int MOST_NAMED = 100;
  private static final int LONGEST_ARGUMENT = 80;

  static Schema load(Setting written) {
    try {
      JsonNode tree = Numbers.exact(written.toJson());
      String draft = draftOf(written);
      Budget budget = Budget.forLength(Json.asSent(tree).length(), () -> {});
      JsonSchema meta = new Library(draft).bundled(draft);
      Set<ValidationMessage> faults = new Work(budget, false).run(() -> meta.validate(tree));
      if (!faults.isEmpty()) {
        ValidationMessage fault = faults.iterator().next();
        throw at(written, fault.getInstanceLocation())
            .error("The schema is not valid: " + describe(fault) + ".");
      }
      Schema schema =
          new Schema(
              new Library(draft)
                  .compile(
                      tree,
                      (path, failure) -> {
                        throw at(written, path)
                            .error("This reference cannot be followed: " + cause(failure));
                      }));
      // Finds references that circle without ever reading the value.
      schema.check(Json.parse("{}"), 2, () -> {});
      return schema;
    } catch (JsonSchemaException | CheckFailure e) {
      throw written.error("The schema cannot be used: " + cause(e));
    }
  }

  private static String cause(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null) {
      return cause(cause);
    }
    return failure instanceof JsonSchemaException known && known.getValidationMessage() != null
        ? "the schema has nothing at that place"
        : String.valueOf(failure.getMessage());
  }

  private static String draftOf(Setting written) {
    Setting named = written.isMap() ? written.get("$schema").orElse(null) : null;
    if (named == null) {
      return SchemaId.V202012;
    }
    for (String draft : List.of(SchemaId.V7, SchemaId.V201909, SchemaId.V202012)) {
      if (bare(draft).equals(bare(named.text()))) {
        return draft;
      }
    }
    throw named.error("$schema must be draft 7, 2019-09 or 2020-12.");
  }

  private static String bare(String address) {
    return address.replaceAll("^https?://|#$", "");
  }

  /** The value at that path, or the nearest one above it. */
  private static Setting at(Setting root, JsonNodePath path) {
    Setting found = root;
    for (int i = 0; i < path.getNameCount(); i++) {
      Object step = path.getElement(i);
      if (found.isMap()) {
        found = found.entries().getOrDefault(step.toString(), found);
      } else if (found.isList() && step instanceof Integer index && index < found.items().size()) {
        found = found.items().get(index);
      }
    }
    return found;
  }

  Outcome check(JsonNode parsed, int length, Runnable deadline) {
    JsonNode value = Numbers.exact(parsed);
    Budget budget = Budget.forLength(length, deadline);
    try {
      return outcome(new Work(budget, true).run(() -> compiled.validate(value)), "");
    } catch (Work.TooManyFailures many) {
      return outcome(
          new Work(budget, false)
              .run(
                  () ->
                      compiled.validate(
                          value,
                          run -> {
                            run.getExecutionConfig().setFailFast(true);
                            run.setFailFast(true);
                          })),
          " Too many other places fail to list them.");
    }
  }

  private static Outcome outcome(Set<ValidationMessage> failures, String ending) {
    if (failures.isEmpty()) {
      return Outcome.PASSED;
    }
    StringJoiner named = new StringJoiner("; ", "The JSON does not fit the schema: ", "." + ending);
    failures.stream().limit(MOST_NAMED).map(Schema::describe).distinct().forEach(named::add);
    if (failures.size() > MOST_NAMED) {
      named.add("and " + (failures.size() - MOST_NAMED) + " more");
    }
    return new Outcome(Score.ZERO, "schema_mismatch", named.toString());
  }

  /** Worded here, because the library's messages quote keys and values as they are. */
  private static String describe(ValidationMessage failure) {
    StringBuilder path = new StringBuilder("$");
    JsonNodePath location = failure.getInstanceLocation();
    for (int i = 0; i < location.getNameCount(); i++) {
      Object step = location.getElement(i);
      path.append(step instanceof Integer ? "[" + step + "]" : member(step.toString()));
    }
    if (failure.getProperty() != null) {
      path.append(member(failure.getProperty()));
    }
    if ("required".equals(failure.getType())) {
      return path + " is required";
    }
    JsonNode argument = failure.getSchemaNode();
    String shown = argument == null || argument.isObject() ? "" : " " + Json.asSent(argument);
    return path + " fails " + failure.getType() + (shown.length() > LONGEST_ARGUMENT ? "" : shown);
  }

  private static String member(String key) {
    String quoted = Rejection.quote(key);
    return quoted.matches("\"\\w+\"") ? "." + key : "[" + quoted + "]";
  }
}
