package dev.tollgate.gate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Finding;
import dev.tollgate.decision.Severity;
import dev.tollgate.event.Json;
import dev.tollgate.event.Part;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.ContentCheck;
import dev.tollgate.policy.LoadContext;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.PolicyLoader;
import dev.tollgate.policy.Verdict;
import dev.tollgate.work.Deadline;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GateTest {
  private static final Clock CLOCK = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);
  private static final PolicyLoader LOADER =
      new PolicyLoader(
          List.of(
              new CheckKind(
                  "word",
                  Action.BLOCK,
                  List.of(new CheckKind.Option("word", "string", "What to find.")),
                  GateTest::wordCheck),
              kind("always", (part, context) -> Verdict.violation("always", "No.")),
              kind(
                  "broken",
                  (part, context) -> {
                    throw new StackOverflowError("hunter2");
                  })));

  private static CheckKind kind(String name, ContentCheck check) {
    return new CheckKind(name, Action.BLOCK, List.of(), (control, context) -> check);
  }

  /** Acts on the word as written, and only logs it in capitals. */
  private static ContentCheck wordCheck(Setting control, LoadContext context) {
    String word = control.require("word").text();
    return (part, inspection) ->
        Verdict.of(
            "word",
            "Found.",
            find(part, word, Severity.HIGH, context),
            find(part, word.toUpperCase(Locale.ROOT), Severity.LOW, context));
  }

  private static List<Finding> find(
      Part part, String word, Severity severity, LoadContext context) {
    return part.contents().stream()
        .filter(text -> text.value().contains(word))
        .map(
            text ->
                new Finding(
                    context.control(),
                    word,
                    "Word",
                    severity,
                    "words",
                    text.pointer(),
                    word,
                    null,
                    null,
                    null))
        .toList();
  }

  private static Gate gate(String yaml) {
    return new Gate(
        new Policies(List.of(LOADER.load("default", Setting.parse("p.yaml", yaml), null))), CLOCK);
  }

  private static Answer judge(Gate gate, String event) {
    return gate.judge(Json.parse(event.replace('\'', '"')), Caller.trusted());
  }

  private static Decision decide(String controls, String event) {
    return (Decision) judge(gate("controls: [" + controls + "]"), event);
  }

  private static boolean applies(String condition, String event) {
    return !decide("{name: a, check: always, " + condition + "}", event).allowed();
  }

  @Test
  void writesDecisionsAndErrors() {
    Gate gate =
        gate("{require: [team], controls: [{name: w, check: word, word: bad, message: Stop.}]}");
    assertEquals(
        "{'id':7,'allowed':false,'decision':'block','status':403,'policy':'default',"
            + "'reasons':[{'control':'w','action':'block','code':'word','message':'Stop.'}],"
            + "'findings':[{'control':'w','rule':'bad','title':'Word','severity':'high',"
            + "'category':'words','field':'/text','excerpt':'bad'}],'max_severity':'high'}",
        AnswerWriter.toText(judge(gate, "{'id':7,'text':'bad','scope':{'team':'a'}}"))
            .replace('"', '\''));
    assertEquals(
        "{'id':'x','allowed':false,'status':404,'error':{'code':'unknown_policy',"
            + "'message':'There is no policy \\'p\\'.'}}",
        AnswerWriter.toText(judge(gate, "{'id':'x','policy':'p'}")).replace('"', '\''));
    assertEquals(400, judge(gate, "{'text':'fine'}").status());
  }

  @Test
  void loggedFindingsAllowAndFindingsPastTheLimitAreCounted() {
    String control = "{name: w, check: word, word: bad}";
    assertEquals(Action.LOG, decide(control, "{'text':'BAD'}").action());
    Decision many = decide(control, "{'text':'BAD','payload':[" + "'BAD',".repeat(120) + "'bad']}");
    assertEquals(Action.BLOCK, many.action());
    assertEquals(22, many.findingsOmitted());
    assertEquals("/payload/120", many.findings().get(0).field());
  }

  @Test
  void aCheckThatFailsIsNeverClean() {
    Decision failed = decide("{name: a, check: broken}", "{'text':'a'}");
    assertEquals(503, failed.status());
    assertEquals("check_failed", failed.reasons().get(0).code());
    assertFalse(AnswerWriter.toText(failed).contains("hunter2"));
    assertEquals(
        Action.ALERT, decide("{name: a, check: broken, on_error: allow}", "{'text':'a'}").action());
    assertEquals(
        Action.ALERT, decide("{name: a, check: broken, action: log}", "{'text':'a'}").action());
    assertEquals(
        200,
        judge(gate("{on_error: allow, controls: [{name: a, check: broken}]}"), "{'text':'a'}")
            .status());
    assertEquals(
        403, decide("{name: a, check: broken}, {name: b, check: always}", "{'text':'a'}").status());
    Gate gate = gate("controls: [{name: w, check: word, word: bad}]");
    assertEquals(
        503,
        gate.judge(
                Json.parse("{\"text\":\"a\"}"),
                Caller.trusted(
                    Deadline.after(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC), Duration.ZERO)))
            .status());
  }

  @Test
  void theOrderOfControlsChangesNothing() {
    String finds = "{name: z, check: word, word: bad, action: log}";
    String escalates = "{name: a, check: always, when: {finding: words}}";
    Decision decision = decide(escalates + "," + finds, "{'text':'bad'}");
    assertEquals(Action.BLOCK, decision.action());
    assertEquals(decision, decide(finds + "," + escalates, "{'text':'bad'}"));
    assertEquals(Action.ALLOW, decide(escalates + "," + finds, "{'text':'fine'}").action());
  }

  @Test
  void conditionsMatchWholeValuesAndDoubtGoesAgainstTheEvent() {
    assertTrue(applies("when: {type: ToolCall, tool: [x, '[a-c]?s*h']}", "{'tool_name':'bash'}"));
    assertFalse(applies("when: {tool: 're:ba'}", "{'tool_name':'bash'}"));
    assertFalse(applies("when: {tool: '*'}", "{'text':'a'}"));
    assertTrue(applies("unless: {tier: '*'}", "{'text':'a'}"));
    assertFalse(applies("unless: {user: '*@example.com'}", "{'scope':{'user':'A@Example.COM'}}"));
    assertFalse(
        applies("unless: {tool: '{user}_*'}", "{'tool_name':'ann_x','scope':{'user':'ann'}}"));
    assertTrue(applies("unless: {tool: '{user}_*'}", "{'tool_name':'ann_x','scope':{'user':'*'}}"));
    assertTrue(applies("unless: {tool: '{user}_*'}", "{'tool_name':'ann_x'}"));
    assertTrue(applies("when: {tool: '{user}_*'}", "{'tool_name':'ann_x'}"));
  }

  @Test
  void aMistakeStopsTheLoadWithItsLineAndASuggestion() {
    Map.of(
            "check: wrod",
            "Did you mean \"word\"?",
            "chekc: word",
            "Did you mean \"check\"?",
            "check: word, wodr: a",
            "Did you mean \"word\"?",
            "check: always, action: mask",
            "cannot mask",
            "check: always, action: allow",
            "not possible",
            "check: always, when: {tema: a}",
            "Did you mean \"team\"?",
            "check: always, when: {type: tool_cal}",
            "Did you mean \"tool_call\"?",
            "check: always, when: {tool: 're:('}",
            "regular expression",
            "check: always, unless: {}",
            "names no attribute",
            "check: always}, {name: a, check: always",
            "Two controls")
        .forEach(
            (keys, expected) -> {
              String message =
                  assertThrows(
                          ConfigException.class,
                          () -> gate("controls:\n  [{name: a, " + keys + "}]"))
                      .getMessage();
              assertTrue(message.startsWith("p.yaml:2: ") && message.contains(expected), message);
            });
  }

  @Test
  void policiesComeFromAFileAFolderOrTheCompiledForm(@TempDir Path folder) throws IOException {
    Path strict =
        Files.writeString(folder.resolve("strict.yaml"), "controls: [{name: a, check: always}]");
    Files.writeString(folder.resolve("open.json"), "{\"controls\":[]}");
    assertEquals(List.of("default"), Policies.load(strict, LOADER).names());
    assertEquals(List.of("open", "strict"), Policies.load(folder, LOADER).names());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Policies.compile(folder, LOADER, new DataOutputStream(bytes));
    Gate gate =
        new Gate(
            Policies.readFrom(
                new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), LOADER),
            CLOCK);
    assertEquals(403, judge(gate, "{'policy':'strict'}").status());
    assertEquals(200, judge(gate, "{'policy':'open'}").status());
  }
}
