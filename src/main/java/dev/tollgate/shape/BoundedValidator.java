package dev.tollgate.shape;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.JsonNodePath;
import com.networknt.schema.JsonValidator;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.ValidationMessage;
import dev.tollgate.event.Json;
import dev.tollgate.work.CheckFailure;
import java.util.HashSet;
import java.util.Set;

/** One keyword of a schema, charged to the current {@link Work}. */
record BoundedValidator(JsonValidator inner, JsonNode argument) implements JsonValidator {
  /** The library's formats use a backtracking matcher. */
  private static final int LONGEST_FORMATTED = 8192;

  @Override
  public Set<ValidationMessage> validate(
      ExecutionContext context, JsonNode node, JsonNode root, JsonNodePath at) {
    int size = node.isTextual() ? node.textValue().length() : node.size();
    if (getKeyword().equals("format") && node.isTextual() && size > LONGEST_FORMATTED) {
      throw new CheckFailure(
          "A format cannot be checked on more than " + LONGEST_FORMATTED + " characters.");
    }
    Work work = Work.current();
    work.enter(size);
    try {
      Set<ValidationMessage> failures =
          getKeyword().equals("uniqueItems")
              ? repeats(node, at, work)
              : inner.validate(context, node, root, at);
      work.found(failures.size());
      return failures;
    } finally {
      work.leave();
    }
  }

  /**
   * A set of strings stays quick when hashes collide, which the library's set of nodes does not.
   */
  private Set<ValidationMessage> repeats(JsonNode node, JsonNodePath at, Work work) {
    if (!node.isArray() || !argument.asBoolean()) {
      return Set.of();
    }
    Set<String> seen = new HashSet<>();
    for (JsonNode item : node) {
      String text = Json.canonical(item);
      work.spend(10L * text.length());
      if (!seen.add(text)) {
        return Set.of(
            ValidationMessage.builder()
                .type(getKeyword())
                .instanceLocation(at)
                .evaluationPath(getEvaluationPath())
                .schemaNode(argument)
                .messageSupplier(this::getKeyword)
                .build());
      }
    }
    return Set.of();
  }

  @Override
  public void preloadJsonSchema() {
    inner.preloadJsonSchema();
  }

  @Override
  public SchemaLocation getSchemaLocation() {
    return inner.getSchemaLocation();
  }

  @Override
  public JsonNodePath getEvaluationPath() {
    return inner.getEvaluationPath();
  }

  @Override
  public String getKeyword() {
    return inner.getKeyword();
  }
}
