package dev.tollgate.event;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonTest {
  @Test
  void compactEqualsJavaScriptOnSeededValues(@TempDir Path folder) throws Exception {
    List<String> values =
        new ArrayList<>(
            List.of(
                "[1.0,-0,1e21,1e20,1e-7,0.000001,5e-324,2e23,1e999999999,12345678901234567890]",
                "{\"b\":1,\"10\":2,\"2\":3,\"02\":4,\"4294967295\":5,\"4294967294\":6,\"\":[null,true,{}]}",
                "\"\\ud83d\\ude00 \\ud83d \\ude00 \\u2028 \\u007f \\/\""));
    Random random = new Random(7);
    for (int i = 0; i < 3000; i++) {
      values.add(
          "[%de%d,%de%d,\"\\u%04x\\u%04x\"]"
              .formatted(
                  random.nextLong(),
                  random.nextInt(660) - 345,
                  random.nextInt(100),
                  random.nextInt(660) - 330,
                  random.nextInt(128),
                  random.nextInt(65536)));
    }
    Path input = Files.write(folder.resolve("values.jsonl"), values);
    String script =
        "for (const line of fs.readFileSync(0, 'utf8').trim().split(os.EOL))"
            + " console.log(JSON.stringify(JSON.parse(line)))";
    Process node = new ProcessBuilder("node", "-e", script).redirectInput(input.toFile()).start();
    List<String> expected = node.inputReader(StandardCharsets.UTF_8).lines().toList();
    assertEquals(values.size(), expected.size());
    for (int i = 0; i < values.size(); i++) {
      assertEquals(expected.get(i), Json.compact(Json.parse(values.get(i))), values.get(i));
    }
  }

  @Test
  void echoesKeysAndNumbersAsSent() {
    String sent = "{\"b\":1.50,\"1\":[-0,1E+999999999," + "9".repeat(5000) + "]}";
    assertEquals(sent, Json.asSent(Json.parse(sent)));
    assertThrows(Rejection.class, () -> Json.parse("1e999999999").bigIntegerValue());
  }

  @Test
  void allowsNestingUpToTheLimit() {
    assertTrue(Json.parse("[".repeat(128) + "]".repeat(128)).isArray());
    for (int depth : new int[] {129, 1_000_000}) {
      assertEquals(
          413,
          assertThrows(Rejection.class, () -> Json.parse("[".repeat(depth) + "]".repeat(depth)))
              .status());
    }
  }

  @Test
  void aBatchGoesOnAfterARefusedValue() throws IOException {
    try (JsonParser parser =
        Json.parser(
            "[{\"x\":{\"a\":1,\"a\":[2]},\"y\":3}," + "[".repeat(200) + "]".repeat(200) + ",7]")) {
      parser.nextToken();
      parser.nextToken();
      assertEquals(
          "The key \"a\" is repeated.",
          assertThrows(Rejection.class, () -> Json.read(parser)).message());
      parser.nextToken();
      assertEquals(413, assertThrows(Rejection.class, () -> Json.read(parser)).status());
      parser.nextToken();
      assertEquals(7, Json.read(parser).intValue());
    }
  }

  @Test
  void syntaxErrorsGiveThePlaceButNotTheText() {
    for (String bad :
        List.of(
            "{\"a\":hunter2}",
            "{\"a\":\"hunter2",
            "{hunter2:1}",
            "{} \"hunter2\"",
            "[\"hunter2\",]")) {
      String message = assertThrows(Rejection.class, () -> Json.parse(bad)).message();
      assertTrue(message.startsWith("Not valid JSON at column"), message);
      assertFalse(message.contains("hunter2"));
    }
  }
}
