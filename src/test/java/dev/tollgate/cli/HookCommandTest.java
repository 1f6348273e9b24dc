package dev.tollgate.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HookCommandTest {
  private static final String PROMPT =
      "{\"hook_event_name\":\"UserPromptSubmit\",\"prompt\":\"hi\"}";

  @TempDir Path folder;

  @Test
  void answersOnStandardOutput() throws IOException {
    String control = "{name: a, check: access, attribute: team, allow: a}";
    assertEquals(new Run(0, "{}\n", ""), hook(control, "team=a", PROMPT));
    assertEquals(List.of("block"), hook(control, "team=b", PROMPT).column("/decision"));
  }

  @Test
  void everyFailureExitsTwo() throws IOException {
    for (String input : List.of("", "{", "{}")) {
      assertEquals(2, hook("", "team=a", input).status());
    }
    assertEquals(2, Run.of(PROMPT, "hook").status());
    Run stateful = hook("{name: r, check: rate, limit: 1/m}", "team=a", PROMPT);
    assertEquals(2, stateful.status());
    assertTrue(stateful.err().contains("needs a table"), stateful.err());
  }

  private Run hook(String control, String scope, String input) throws IOException {
    Path policy = Files.writeString(folder.resolve("p.yaml"), "controls: [" + control + "]");
    return Run.of(input, "hook", "claude-code", "--policy", policy.toString(), "--scope", scope);
  }
}
