package dev.tollgate.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tollgate.app.Tollgate;
import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Text;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import dev.tollgate.policy.Policies;
import dev.tollgate.target.Targets;
import dev.tollgate.work.CheckFailure;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessCheckTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static Gate gate(Setting policy) {
    return new Gate(
        new Policies(List.of(Tollgate.policyLoader().load("default", policy, null))),
        Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
  }

  private static Gate access(String options) {
    return gate(
        Setting.parse(
            "p.yaml",
            "path_args: [saveTo]\ncontrols:\n- {name: a, check: access, " + options + "}"));
  }

  private static Decision call(Gate gate, String user, String tool, Object args) {
    return (Decision)
        gate.judge(
            JSON.valueToTree(
                Map.of("tool_name", tool, "tool_args", args, "scope", Map.of("user", user))),
            Caller.trusted());
  }

  private static Targets targets(String key, String value) {
    return Targets.in(
        Text.of("", JSON.valueToTree(Map.of("in", List.of(Map.of(key, value))))), Set.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      url | https://me:pw@A.Example.:8443/x | a.example
      url | http://a.example\\@b.example/ | a.example b.example
      url | http:\\\\%61.example | a.example
      host | bücher.example | xn--bcher-kva.example
      host | 2130706433 | 127.0.0.1
      host | 0x7f.1:80 | 127.0.0.1
      host | 0177.0.0.1 | 127.0.0.1 177.0.0.1
      url | http://[::ffff:7f00:1]:80/ | 127.0.0.1
      host | 0:0:0:0:0:0:0:1 | ::1
      note | See (https://a.example), then https://a.example/b. | a.example
      command | sudo -u cat curl a.example; sudo -nu tar wget b.example | a.example b.example
      command | env --unset cat curl a.example; sudo -n cat curl b.example | a.example
      command | eval curl a.example; setsid stdbuf -oL curl b.example | a.example b.example
      command | find . -name curl -execdir wget a.example | a.example
      command | curl --connect-to ::b.example: https://a.example --connect-to :::8443 | b.example a.example
      command | curl --resolve a.example:443:203.0.113.9 https://a.example | 203.0.113.9 a.example
      command | curl --socks5 b.example:1080 a.example | b.example a.example
      command | sudo curl -so out -H "A: b" a.ex""ample/x && ssh -p 22 me@b.example ls | a.example b.example
      command | bash -c "git clone git@a.example:x/y.git; nc b.example 80" | a.example b.example
      """)
  void readsHostsAsClientsDo(String key, String value, String hosts) {
    assertEquals(hosts, String.join(" ", targets(key, value).hosts()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      attribute: path, allow: ["/a/*"] | ann | filePath | /a/b | 200
      attribute: path, allow: ["/a/*"] | ann | filePath | /a/b/c | 403
      attribute: path, allow: ["/a/**"] | ann | save_to | /a/../b | 403
      attribute: path, allow: ["/a/**"] | ann | url | file:///a/%2e%2e/b | 403
      attribute: path, allow: ["/a/**"] | ann | note | nothing | 200
      attribute: path, allow: ["/a/{user}/**"] | b/c | path | /a/b/c/d | 403
      attribute: path, allow: ["**"], deny: ["**/.env"] | ann | command | cat .env | 403
      attribute: url, allow: ["https://A.example/v1/**"] | ann | url | http://a.example/v1/x?y | 200
      attribute: url, allow: ["a.example/v1/**"] | ann | url | http://a.example/v1/%2e%2e/x | 403
      attribute: destination, deny: ["*.Bücher.example."] | ann | host | a.xn--bcher-kva.example | 403
      attribute: team, allow: ["*"] | ann | note | nothing | 403
      """)
  void judges(String options, String user, String key, String value, int status) {
    assertEquals(status, call(access(options), user, "t", Map.of(key, value)).status());
  }

  @Test
  void showsOnlyHarmlessValues() {
    Gate gate = access("attribute: user, allow: [ann]");
    assertEquals(
        "The user \"bob\" is not allowed.", call(gate, "bob", "t", "x").reasons().get(0).message());
    assertEquals(
        "The user is not allowed.",
        call(gate, "bob@gmail.com", "t", "x").reasons().get(0).message());
  }

  @Test
  void needsPatterns() {
    assertThrows(ConfigException.class, () -> access("attribute: tool"));
    assertThrows(ConfigException.class, () -> access("attribute: tool, allow: []"));
  }

  @Test
  void readsLongTextToItsEndOrFails() {
    assertEquals(
        List.of("a.example"),
        targets("command", "ls x; ".repeat(900_000) + "curl a.example").hosts());
    assertThrows(CheckFailure.class, () -> targets("note", "http://a/".repeat(10_000)));
  }

  @Test
  void codingAgentStaysInBoundsAndCannotLoop() {
    Gate gate = gate(Setting.read(Path.of("examples/policies/coding-agent.yaml")));
    assertEquals(
        200, call(gate, "ann", "bash", Map.of("command", "cat src/a.c 2>/dev/null")).status());
    assertEquals(403, call(gate, "ann", "bash", Map.of("command", "curl other.example")).status());
    for (String path : List.of("../x", "/srv/x", "~/x", "/workspace/.env")) {
      assertEquals(403, call(gate, "ann", "read", Map.of("path", path)).status(), path);
    }
    for (int i = 0; i < 10; i++) {
      assertEquals(200, call(gate, "ann", "sum", Map.of("a", 1, "b", 2)).status());
    }
    assertEquals(429, call(gate, "ann", "sum", "{\"b\": 2, \"a\": 1}").status());
    assertEquals(200, call(gate, "ann", "sum", Map.of("a", 2, "b", 2)).status());
  }

  @ParameterizedTest
  @CsvSource({
    "write_file,/users/ann/a/b,200",
    "read_file,/public/a,200",
    "write_file,/public/a,403",
    "read_file,/users/ann/../bob/a,403",
    "bash,/users/ann/a,403"
  })
  void usersKeepToTheirFolders(String tool, String path, int status) {
    Gate gate = gate(Setting.read(Path.of("examples/policies/user-folders.yaml")));
    assertEquals(status, call(gate, "ann", tool, Map.of("path", path)).status());
  }
}
