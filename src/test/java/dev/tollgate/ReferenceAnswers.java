package dev.tollgate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.text.Sha256;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Events and the rules that the pack's own engine finds in them, from src/test/node. */
public final class ReferenceAnswers {
  private static final Path SCRIPTS = Path.of("src/test/node");
  private static final Path CACHE = Path.of("target/reference-answers");

  private ReferenceAnswers() {}

  /** The engine is slow, so its answers are kept until a script or the pinned pack changes. */
  public static List<JsonNode> of(String selection, int seed) throws Exception {
    Path cached = CACHE.resolve(selection + "-" + seed + "-" + digestOfInputs() + ".jsonl");
    if (!Files.exists(cached)) {
      Path partial = Files.createTempFile(Files.createDirectories(CACHE), "partial", ".jsonl");
      Process node =
          new ProcessBuilder(
                  "node", SCRIPTS.resolve("reference.mjs").toString(), selection, "" + seed)
              .redirectOutput(partial.toFile())
              .start();
      String errors = new String(node.getErrorStream().readAllBytes(), UTF_8);
      assertEquals(0, node.waitFor(), errors);
      Files.move(partial, cached, StandardCopyOption.ATOMIC_MOVE);
    }
    return Files.readAllLines(cached).stream().map(Json::parse).toList();
  }

  private static String digestOfInputs() throws Exception {
    MessageDigest digest = Sha256.newDigest();
    digest.update(Files.readAllBytes(Path.of("rules/package-lock.json")));
    try (Stream<Path> scripts = Files.list(SCRIPTS)) {
      for (Path script : scripts.filter(Files::isRegularFile).sorted().toList()) {
        digest.update(Files.readAllBytes(script));
      }
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }
}
