package dev.tollgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tollgate.Jar;
import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HookIT {
  @Test
  void readsItsEventFromAPipe(@TempDir Path folder) throws Exception {
    Process hook =
        Jar.copyTo(folder).command("hook", "claude-code").redirectErrorStream(true).start();
    try (OutputStream in = hook.getOutputStream()) {
      in.write(
          "{\"hook_event_name\":\"UserPromptSubmit\",\"session_id\":\"s\",\"prompt\":\"hi\"}"
              .getBytes(UTF_8));
    }
    assertEquals("{}", new String(hook.getInputStream().readAllBytes(), UTF_8).strip());
    assertEquals(0, hook.waitFor());
  }
}
