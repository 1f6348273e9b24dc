package dev.tollgate.cli.scan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;

/** A file's tools as the event of a {@code tools/list} answer, with the file at {@code root}. */
record ToolList(ObjectNode event, String root) {
  static Optional<ToolList> in(JsonNode file) {
    ObjectNode event = JsonNodeFactory.instance.objectNode();
    ObjectNode payload = event.putObject("payload").put("jsonrpc", "2.0");
    if (file instanceof ObjectNode answer && file.at("/result/tools").isArray()) {
      payload.setAll(answer);
      return Optional.of(new ToolList(event, "/payload"));
    }
    if (file.path("tools").isArray()) {
      payload.set("result", file);
      return Optional.of(new ToolList(event, "/payload/result"));
    }
    for (int i = 0; file.isArray() && i < file.size(); i++) {
      JsonNode tool = file.path(i);
      if (tool.has("name") && (tool.has("description") || tool.has("inputSchema"))) {
        payload.putObject("result").set("tools", file);
        return Optional.of(new ToolList(event, "/payload/result/tools"));
      }
    }
    return Optional.empty();
  }

  /** Whether text that cannot be parsed may have been meant as a tool list. */
  static boolean resembles(String text) {
    return text.contains("\"tools\"")
        || text.contains("\"inputSchema\"")
        || (text.stripLeading().startsWith("[") && text.contains("\"description\""));
  }

  /** A pointer into the event as a pointer into the file. */
  String pointer(String field) {
    return field.startsWith(root) ? field.substring(root.length()) : "";
  }
}
