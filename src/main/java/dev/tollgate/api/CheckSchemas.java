package dev.tollgate.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.decision.Action;
import dev.tollgate.policy.CheckKind;
import java.util.List;

/** Each check's options as a JSON Schema. */
final class CheckSchemas {
  private CheckSchemas() {}

  static ObjectNode of(List<CheckKind> kinds) {
    ObjectNode all = JsonNodeFactory.instance.objectNode();
    ObjectNode checks = all.putObject("checks");
    for (CheckKind kind : kinds) {
      ObjectNode schema =
          checks
              .putObject(kind.name())
              .put("$schema", "https://json-schema.org/draft/2020-12/schema")
              .put("type", "object");
      ObjectNode properties = schema.putObject("properties");
      properties.putObject("check").put("const", kind.name());
      ArrayNode actions =
          properties
              .putObject("action")
              .put("default", kind.defaultAction().wireName())
              .putArray("enum");
      kind.actions().stream().sorted().map(Action::wireName).forEach(actions::add);
      for (CheckKind.Option option : kind.options()) {
        ObjectNode property =
            properties.putObject(option.name()).put("description", option.description());
        switch (option.type()) {
          // A list of one may be written bare, and a limit with no unit is a number.
          case "array" -> property.putArray("type").add("array").add("string");
          case "string" -> property.putArray("type").add("string").add("number");
          case "object" ->
              property
                  .putArray("type")
                  .add("object")
                  .add("array")
                  .add("string")
                  .add("boolean")
                  .add("number");
          default -> property.put("type", option.type());
        }
      }
    }
    return all;
  }
}
