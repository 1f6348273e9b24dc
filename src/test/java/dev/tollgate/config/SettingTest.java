package dev.tollgate.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingTest {
  private static String errorOf(String file, String text) {
    return assertThrows(ConfigException.class, () -> Setting.parse(file, text)).getMessage();
  }

  @Test
  void aLegacyCodePageIsRefusedAtItsLine(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("p.yaml");
    Files.writeString(file, "a: 1\r\nb: caf\u00e9\r\n", StandardCharsets.ISO_8859_1);
    assertEquals(
        file + ":2: The file is neither UTF-8 nor UTF-16 text. Save it as UTF-8.",
        assertThrows(ConfigException.class, () -> Setting.read(file)).getMessage());
  }

  @Test
  void readsEveryRuleOfThePackAndKeepsItThroughTheBinaryForm() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(Path.of("rules/node_modules/agent-threat-rules/rules"))) {
      files = all.filter(file -> file.toString().endsWith(".yaml")).toList();
    }
    assertTrue(files.size() > 700);
    for (Path file : files) {
      Setting rule = Setting.read(file);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      rule.writeTo(new DataOutputStream(bytes));
      Setting copy =
          Setting.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
      assertEquals(rule.toJson(), copy.toJson());
      assertEquals(
          rule.require("id").error("x").getMessage(), copy.require("id").error("x").getMessage());
    }
  }

  @Test
  void followsTheCoreSchema() {
    assertEquals(
        "{\"a\":\"no\",\"b\":true,\"c\":16,\"d\":\"12\",\"e\":null,\"f\":1.50,\"g\":10}",
        Setting.parse("p.yaml", "{a: no, b: True, c: 0x10, d: '12', e: ~, f: 1.50, g: 010}")
            .toJson()
            .toString());
  }

  @Test
  void readsFilesAsEditorsSaveThem(@TempDir Path folder) throws IOException {
    for (Charset charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      for (String mark : List.of("", "\uFEFF")) {
        Setting value =
            Setting.read(
                    Files.writeString(
                        folder.resolve("p.yaml"), mark + "a: 1\r\nb: é😀\r\n", charset))
                .require("b");
        assertEquals("é😀", value.text());
        assertEquals(2, value.line());
      }
    }
    assertEquals(3, Setting.parse("p.json", "{\n\t\"a\": 3\n}").require("a").integer(1, 4));
  }

  @Test
  void refusesBrokenFilesAtTheirLine() {
    assertEquals("p.yaml:2: The key \"a\" is repeated.", errorOf("p.yaml", "a: 1\na: 2"));
    assertEquals("p.json:2: The key \"a\" is repeated.", errorOf("p.json", "{\"a\":1,\n\"a\":2}"));
    assertEquals("p.yaml:1: The file is empty.", errorOf("p.yaml", "# nothing\n"));
    assertEquals("p.yaml:2: A file holds only one document.", errorOf("p.yaml", "a: 1\n---\nb: 2"));
    assertTrue(errorOf("p.yaml", "a: 1\nb: c: d").startsWith("p.yaml:2: Not valid YAML"));
    assertTrue(errorOf("p.yaml", "[".repeat(500) + "]".repeat(500)).contains("nested"));
  }

  @Test
  void followsAliasesButRefusesABomb() {
    StringBuilder yaml = new StringBuilder("a0: &a0 [x, x]\n");
    assertEquals(List.of("x", "x"), Setting.parse("p.yaml", yaml + "b: *a0").require("b").texts());
    for (int i = 1; i < 40; i++) {
      yaml.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertTrue(errorOf("p.yaml", yaml.toString()).contains("Aliases expand"));
  }

  @Test
  void refusesImpossibleNumbers() {
    for (String number : List.of("0", "5", "1.5", "two", ".inf", "1e999999999")) {
      assertThrows(ConfigException.class, () -> Setting.parse("p.yaml", number).integer(1, 4));
    }
  }
}
