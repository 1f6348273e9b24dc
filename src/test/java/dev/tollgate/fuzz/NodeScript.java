package dev.tollgate.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;

/** Asks Node for a second opinion. The process starts on first use and ends with its input. */
public final class NodeScript {
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private static Process node;

  private NodeScript() {}

  /** Calls a function of src/test/node/opinions.mjs. */
  public static synchronized JsonNode ask(String function, Object... arguments) throws IOException {
    if (node == null) {
      node =
          new ProcessBuilder("node", "src/test/node/opinions.mjs")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    }
    node.outputWriter(UTF_8)
        .write(JSON.writeValueAsString(new Object[] {function, arguments}) + "\n");
    node.outputWriter(UTF_8).flush();
    String line = node.inputReader(UTF_8).readLine();
    if (line == null) {
      throw new IOException("Node ended without an answer.");
    }
    JsonNode reply = JSON.readTree(line);
    if (reply.has("error")) {
      throw new IOException(reply.path("error").asText());
    }
    return reply.path("answer");
  }
}
