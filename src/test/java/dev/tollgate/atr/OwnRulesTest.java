package dev.tollgate.atr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tollgate.config.ConfigException;
import dev.tollgate.event.EventReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms of rule that the pack does not use, and mistakes in them. */
class OwnRulesTest {
  private static final String NAMED =
      "{a: {field: content, patterns: [red, blue]}, b: {field: content, patterns: Car, case_sensitive: true}}";

  @TempDir Path folder;

  private RuleSet compile(String conditions, String condition) throws IOException {
    Files.writeString(
        folder.resolve("mine.yaml"),
        """
        id: MINE-1
        title: Mine
        severity: low
        tags: {category: prompt-injection}
        agent_source: {type: llm_io}
        detection: {conditions: %s, condition: %s}
        """
            .formatted(conditions.replace("NAMED", NAMED), condition));
    ByteArrayOutputStream bundle = new ByteArrayOutputStream();
    RuleSet.compile(List.of(), List.of(folder)).writeTo(bundle);
    return RuleSet.readFrom(new ByteArrayInputStream(bundle.toByteArray()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "[{field: content, operator: contains, value: a.b}]; any; X A.B; aXb",
        "[{field: content, operator: exact, value: Stop}]; any; Stop; stop",
        "[{field: content, operator: starts_with, value: go}]; any; Go on; ago",
        "[{field: content, operator: regex, value: luz, language: es}]; any; ¿luz?; luz",
        "NAMED; a AND b; a RED Car; a red car",
        "NAMED; a AND NOT (b); blue bus; blue Car"
      })
  void firesOnOneTextAndNotOnTheOther(String conditions, String logic, String hit, String miss)
      throws IOException {
    Scanner scanner = compile(conditions, logic).select(Rule::isLive);
    assertEquals(List.of(1, 0), List.of(threats(scanner, hit), threats(scanner, miss)));
  }

  private static int threats(Scanner scanner, String content) {
    var event = EventReader.read(JsonNodeFactory.instance.objectNode().put("content", content));
    return scanner.scan(event.own()).size();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "[{field: content, operator: regex, value: 'a(b'}]; any; MINE-1 has a bad pattern: missing )",
        "[{field: content, operator: regexp, value: a}]; any; Did you mean",
        "[]; any; no conditions",
        "NAMED; a AND c; No condition is named",
        "NAMED; NOT a; matches nothing"
      })
  void badRuleIsRefusedWithItsPlace(String conditions, String logic, String cause) {
    String message =
        assertThrows(ConfigException.class, () -> compile(conditions, logic)).getMessage();
    assertTrue(message.contains("mine.yaml:6: ") && message.contains(cause), message);
  }
}
