package dev.tollgate.infra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the checks of infra/, which are written for Node. */
class InfraIT {
  private static final Path INFRA = Path.of("infra");
  @TempDir private static Path logs;

  @BeforeAll
  static void installWhatIsMissingOrStale() throws Exception {
    Path lock = INFRA.resolve("package-lock.json");
    Path installed = INFRA.resolve("node_modules/.installed-lock.json");
    if (!Files.exists(installed) || Files.mismatch(lock, installed) != -1) {
      run("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund");
      Files.copy(lock, installed, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  @Test
  void templatesAndExamplesPassTheirTests() throws Exception {
    run("npm", "test").lines().filter(line -> line.contains("# SKIP")).forEach(System.out::println);
  }

  @Test
  void typeScriptIsWellTyped() throws Exception {
    run("npm", "run", "types");
  }

  @Test
  void scriptsAreFormatted() throws Exception {
    run("npm", "run", "format:check");
  }

  private static String run(String... command) throws Exception {
    Path log = Files.createTempFile(logs, "npm", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(INFRA.toFile());
    builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    builder.environment().put("npm_config_update_notifier", "false");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    boolean ended = process.waitFor(10, TimeUnit.MINUTES);
    if (!ended) {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
    String output = Files.readString(log);
    assertTrue(ended, output);
    assertEquals(0, process.exitValue(), output);
    return output;
  }
}
