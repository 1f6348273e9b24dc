package dev.tollgate.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tollgate.app.Tollgate;
import dev.tollgate.config.ConfigException;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import dev.tollgate.gate.Rig;
import dev.tollgate.policy.Policies;
import dev.tollgate.store.MemoryStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonCheckTest {
  private static Gate gate(String options) {
    return Rig.of("controls:\n- {name: j, check: json, " + options + "}", new MemoryStore(1))
        .gate();
  }

  private static Decision output(Gate gate, String text) {
    return (Decision)
        gate.judge(new ObjectMapper().valueToTree(Map.of("output", text)), Caller.trusted());
  }

  private static String code(Gate gate, String event) {
    return code((Decision) gate.judge(Json.parse(event), Caller.trusted()));
  }

  private static String code(Decision decision) {
    return decision.reasons().isEmpty() ? "ok" : decision.reasons().get(0).code();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      metric: is_json | {"a":1,"a":1e999999999} | ok
      metric: is_json | {} x | invalid_json
      metric: json_syntax | "open | invalid_json
      metric: json_validation | {"a":1,"a":2} | invalid_json
      metric: contains_json | See {this}: {"a":{"b":"}"}}. | ok
      metric: contains_json | See {this} and [1,] | invalid_json
      schema: {type: integer} | 1.0 | ok
      schema: {maximum: 5} | 1e999999999 | check_failed
      schema: {multipleOf: 0.01} | 19.99 | ok
      schema: {uniqueItems: true} | [{"a":1},{"a":1.0}] | schema_mismatch
      schema: {format: date} | "2026-02-30" | schema_mismatch
      schema: {anyOf: [{type: string}, {enum: [1.5]}]} | 1.50 | ok
      schema: {items: {$ref: "#"}, type: array} | [[[1]]] | schema_mismatch
      schema: {allOf: [{properties: {a: true}}], unevaluatedProperties: false} | {"a":1} | ok
      schema: {allOf: [{properties: {a: true}}], unevaluatedProperties: false} | {"b":1} | schema_mismatch
      schema: {$schema: "http://json-schema.org/draft-07/schema#", items: [{pattern: ^a}]} | ["b"] | schema_mismatch
      schema: {$schema: "https://json-schema.org/draft/2019-09/schema", items: [{pattern: ^a}]} | ["a"] | ok
      """)
  void passesOrFails(String options, String text, String code) {
    assertEquals(code, code(output(gate(options), text)));
  }

  @ParameterizedTest
  @CsvSource({
    "schema_compliance, 0.5", "type_compliance, 0.67", "field_completeness, 0.75",
    "required_fields, 0.67", "field_coverage, 0.5", "hierarchy_score, 0.6",
    "tree_edit_distance, 0.5", "structured_output_score, 0.63", "quick_structured_check, 0.83"
  })
  void scores(String metric, double score) {
    Gate gate = gate("metric: " + metric + ", expected: {a: x, b: {c: 1}, d: true}");
    assertEquals(
        Map.of("j", score), output(gate, "{\"a\":\"\",\"b\":{\"c\":\"1\"},\"e\":1}").scores());
    assertEquals(
        Map.of("j", 1.0), output(gate, "{\"a\":\"y\",\"b\":{\"c\":2},\"d\":false}").scores());
    assertEquals(Map.of("j", 0.0), output(gate, "no").scores());
  }

  @Test
  void comparesExactlyAndNeverRoundsUpToOne() {
    Gate thirds = gate("metric: field_completeness, expected: {a: 1, b: 1, c: 1}, min_score: 0.67");
    assertEquals("low_score", code(output(thirds, "{\"a\":1,\"b\":1}")));
    Gate items = gate("metric: type_compliance, expected: [1]");
    assertEquals(Map.of("j", 0.99), output(items, "[" + "1,".repeat(999) + "true]").scores());
  }

  @Test
  void namesPathsButNoValues() {
    Gate gate =
        gate(
            "schema: {required: [id], additionalProperties: false, properties: {n: {items: {type: integer}}}}");
    String message =
        output(gate, "{\"n\":[1,\"hush\"],\"jo@example.com\":1}").reasons().get(0).message();
    assertTrue(
        message.contains("$.id is required") && message.contains("$.n[1] fails type"), message);
    assertFalse(message.contains("hush") || message.contains("jo@"), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "schema: {type: strin}",
        "schema: {pattern: '('}",
        "schema: {$ref: '#/nowhere'}",
        "schema: {$ref: '#'}",
        "schema: {$defs: {a: {$ref: 'file:///no-such-schema.json'}}}",
        "schema: {items: {$ref: other.json}}",
        "schema: s.json",
        "expected: {a: 1}",
        "metric: field_coverage",
        "min_score: 2"
      })
  void aBadControlStopsTheLoad(String options) {
    String message = assertThrows(ConfigException.class, () -> gate(options)).getMessage();
    assertTrue(message.startsWith("p.yaml:2"), message);
  }

  @Test
  void appliesToOutputOrToArguments() {
    assertEquals("ok", code(gate("metric: is_json"), "{\"input\":\"hi\"}"));
    assertEquals(
        "invalid_json",
        code(gate("metric: is_json"), "{\"type\":\"llm_output\",\"fields\":{\"a\":\"1\"}}"));
    Gate calls = gate("schema: {required: [a]}, when: {type: tool_call}");
    assertEquals("ok", code(calls, "{\"tool_name\":\"t\",\"tool_args\":{\"a\":1}}"));
    assertEquals("schema_mismatch", code(calls, "{\"tool_name\":\"t\",\"tool_args\":\"{}\"}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "content":"{}" | ok
      "content":"hi" | invalid_json
      "content":null | invalid_json
      "tool_calls":[{"id":"c","type":"function","function":{"name":"t","arguments":"{}"}}] | ok
      """)
  void judgesWhatAResponseSays(String message, String code) {
    String event =
        "{\"payload\":{\"id\":\"r\",\"object\":\"chat.completion\",\"choices\":[{\"message\":{\"role\":\"assistant\","
            + message
            + "}}]}}";
    assertEquals(code, code(gate("metric: is_json"), event));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'role':'assistant','content':[{'type':'text','text':'%s'},{'type':'thinking','thinking':'hm'},{'type':'text','text':'%s'}]}",
        "{'candidates':[{'content':{'parts':[{'text':'hm','thought':true},{'text':'%s'},{'text':'%s'}]}}]}",
        "{'output':{'message':{'role':'assistant','content':[{'text':'%s'},{'text':'%s'}]}}}",
        "{'output':[{'type':'message','content':[{'type':'output_text','text':'%s'},{'type':'output_text','text':'%s'}]}]}",
        "{'choices':[{'message':{'content':[{'type':'text','text':'%s'},{'type':'text','text':'%s'}]}}]}"
      })
  void theTextBlocksOfAMessageAreOneText(String response) {
    Gate gate = gate("schema: {const: [12]}");
    String event = "{\"payload\":" + response.replace('\'', '"') + "}";
    assertEquals("ok", code(gate, event.formatted("[1", "2]")));
    assertEquals("schema_mismatch", code(gate, event.formatted("[1", "3]")));
    assertEquals("invalid_json", code(gate, event.formatted("[12]", "[12]")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'choices':[{'message':{'content':'%s'}},{'message':{'content':'%s'}}]}",
        "{'choices':[{'text':'%s'},{'text':'%s'}]}",
        "{'candidates':[{'content':{'parts':[{'text':'%s'}]}},{'content':{'parts':[{'text':'%s'}]}}]}",
        "{'output':[{'type':'message','content':[{'text':'%s'}]}],'output_text':'%s'}"
      })
  void separateAnswersAreJudgedApart(String response) {
    Gate gate = gate("metric: is_json");
    String event = "{\"payload\":" + response.replace('\'', '"') + "}";
    assertEquals("ok", code(gate, event.formatted("[1]", "[2]")));
    assertEquals("invalid_json", code(gate, event.formatted("[1", "2]")));
  }

  @Test
  void largeTextsAreAnswered() {
    assertEquals(
        "invalid_json", code(output(gate("metric: contains_json"), "{".repeat(5_000_000))));
    assertEquals(
        "invalid_json", code(output(gate("metric: contains_json"), "[".repeat(5_000_000))));
    assertEquals(
        "schema_mismatch",
        code(output(gate("schema: {pattern: '^(a+)+$'}"), '"' + "a".repeat(100_000) + "!\"")));
    assertEquals(
        "schema_mismatch",
        code(output(gate("schema: {items: {type: string}}"), "[" + "1,".repeat(500_000) + "1]")));
    Gate doubling = gate("schema: {allOf: [{items: {$ref: '#'}}, {items: {$ref: '#'}}]}");
    assertEquals("check_failed", code(output(doubling, "[".repeat(60) + "]".repeat(60))));
  }

  @Test
  void aCompiledPolicyCarriesItsSchemaFile(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.schema.json"), "{\"required\":[\"a\"]}");
    Files.writeString(
        folder.resolve("default.yaml"),
        "controls: [{name: j, check: json, schema: a.schema.json}]");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Policies.compile(folder, Tollgate.policyLoader(), new DataOutputStream(bytes));
    Policies read =
        Policies.readFrom(
            new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())),
            Tollgate.policyLoader());
    assertEquals("schema_mismatch", code(output(new Gate(read, Clock.systemUTC()), "{}")));
  }
}
