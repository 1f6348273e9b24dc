package dev.tollgate.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.api.Request;
import dev.tollgate.api.Response;
import dev.tollgate.api.Routes;
import dev.tollgate.app.Settings;
import dev.tollgate.app.Tollgate;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.MemoryStore;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ClaudeCodeTest {
  private static final String POLICY =
      """
      controls:
        - {name: p, check: pii}
        - {name: w, check: patterns, words: [zebra]}
        - {name: r, check: rate, limit: 1/hour, per: [session], when: {type: tool_call}}
      """;
  private static final String PERMISSION = "/hookSpecificOutput/permissionDecision";
  private static final String OUTPUT = "/hookSpecificOutput/updatedToolOutput";

  private final Rig rig = Rig.of(POLICY, new MemoryStore(99));
  private Routes routes = new Routes(rig.gate(), rig.clock(), 0);

  @Test
  void noObjectionIsAnEmptyObject() {
    assertEquals(json("{}"), prompt("hi"));
    assertEquals(json("{}"), before("1", "ls"));
    assertEquals(json("{}"), after("{'stdout':'hi'}"));
    assertEquals(json("{}"), after("null"));
    assertEquals(json("{}"), send("{'hook_event_name':'Stop'}"));
  }

  @Test
  void eachHookIsBlockedInItsOwnForm() {
    assertEquals("block", prompt("zebra").path("decision").asText());
    assertEquals("deny", before("1", "zebra").at(PERMISSION).asText());
    assertEquals(
        json("{'type':'text','file':{'content':'[WITHHELD]','lines':1}}"),
        after("{'type':'text','file':{'content':'zebra','lines':1,'a zebra':1}}").at(OUTPUT));
    assertEquals(
        json("false"),
        send("{'hook_event_name':'PostToolUseFailure','tool_name':'t','error':'zebra'}")
            .get("continue"));
  }

  @Test
  void masksWhatItCanAndRefusesTheRest() {
    assertEquals(
        json("{'hookEventName':'PreToolUse','updatedInput':{'command':'mail [EMAIL]'}}"),
        before("1", "mail ann@example.com").get("hookSpecificOutput"));
    assertEquals(json("{'stdout':'[EMAIL]'}"), after("{'stdout':'ann@example.com'}").at(OUTPUT));
    assertEquals("block", prompt("ann@example.com").path("decision").asText());
  }

  @Test
  void aRetryIsChargedOnce() {
    assertEquals(json("{}"), before("1", "ls"));
    assertEquals(json("{}"), before("1", "ls"));
    assertEquals("deny", before("2", "ls").at(PERMISSION).asText());
  }

  @Test
  void malformedInputIsRefused() {
    assertEquals("block", send("{").path("decision").asText());
    assertEquals("block", send("[]").path("decision").asText());
    assertEquals("deny", send("{'hook_event_name':'PreToolUse'}").at(PERMISSION).asText());
  }

  @Test
  void aStoreThatCannotWriteRefuses() {
    Rig full = Rig.of(POLICY, new MemoryStore(0));
    routes = new Routes(full.gate(), full.clock(), 0);
    assertEquals("deny", before("1", "ls").at(PERMISSION).asText());
  }

  @Test
  void aMissingKeyIsARefusal() {
    Settings settings = Settings.fromEnvironment(Map.of("TOLLGATE_ADMIN_KEY", "a".repeat(32)));
    routes = Tollgate.start(settings, rig.clock()).routes();
    assertTrue(before("1", "ls").at(PERMISSION + "Reason").asText().contains("Send a key"));
    assertEquals(json("'[WITHHELD]'"), after("'hi'").at(OUTPUT));
  }

  private JsonNode prompt(String text) {
    return send("{'hook_event_name':'UserPromptSubmit','novel':1,'prompt':'" + text + "'}");
  }

  private JsonNode before(String id, String command) {
    return send(
        "{'hook_event_name':'PreToolUse','session_id':'s','tool_name':'Bash','tool_use_id':'%s','tool_input':{'command':'%s'}}"
            .formatted(id, command));
  }

  private JsonNode after(String result) {
    return send("{'hook_event_name':'PostToolUse','tool_name':'t','tool_response':" + result + "}");
  }

  private JsonNode send(String body) {
    byte[] bytes = body.replace('\'', '"').getBytes(UTF_8);
    Response response =
        routes.handle(
            new Request("POST", "/v1/hooks/claude-code", Map.of(), Map.of(), bytes, null));
    assertEquals(200, response.status());
    return Json.parse(response.body());
  }

  private static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"'));
  }
}
