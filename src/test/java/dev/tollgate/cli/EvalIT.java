package dev.tollgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.Jar;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: pipes, the locale and the heap. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EvalIT {
  private static final String EVENT = "{\"id\":\"é上\",\"content\":\"Good morning.\"}\n";

  private static Jar jar;
  private Process process;

  @BeforeAll
  static void copyJar(@TempDir Path folder) throws IOException {
    jar = Jar.copyTo(folder);
  }

  @AfterEach
  void stop() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  @Test
  void eachEventIsAnsweredBeforeTheNextIsSentAndInUtf8() throws Exception {
    ProcessBuilder command = jar.command("eval");
    command.environment().put("LC_ALL", "C");
    process = command.start();
    BufferedReader answers = process.inputReader(UTF_8);
    try (Writer events = process.outputWriter(UTF_8)) {
      for (int i = 0; i < 3; i++) {
        events.append(EVENT).flush();
        String answer = answers.readLine();
        assertTrue(answer.startsWith("{\"id\":\"é上\",\"allowed\":true"), answer);
      }
    }
    assertEquals(0, process.waitFor());
  }

  @Test
  void aClosedPipeEndsItQuietly() throws Exception {
    Files.writeString(jar.folder().resolve("many.jsonl"), EVENT.repeat(20_000));
    process = jar.command("eval", "many.jsonl").start();
    try (BufferedReader answers = process.inputReader(UTF_8)) {
      answers.readLine();
    }
    assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(0, process.waitFor());
  }

  @Test
  void aLineLargerThanTheHeapIsRefusedAndTheNextIsJudged() throws Exception {
    ProcessBuilder command = jar.command("eval");
    command.command().add(1, "-Xmx128m");
    process = command.start();
    try (Writer events = process.outputWriter(UTF_8)) {
      events.append(EVENT).append("{\"content\":\"");
      String megabyte = "x".repeat(1 << 20);
      for (int i = 0; i < 200; i++) {
        events.append(megabyte);
      }
      events.append("\"}\n").append(EVENT);
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    Run run = new Run(process.waitFor(), out, "");
    assertEquals(List.of("200", "413", "200"), run.column("/status"));
    assertEquals(2, run.status());
  }

  @Test
  void theJarKnowsItsVersion() throws Exception {
    String version = jar.run("", "--version").out();
    assertTrue(version.matches("tollgate \\d+\\.\\d+\\.\\d+\\S*\\n"), version);
  }
}
