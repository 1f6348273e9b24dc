package dev.tollgate.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import dev.tollgate.event.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The real {@code bootstrap} from the zip, polling a Runtime API on loopback. It starts on first
 * use and ends with the test. Every invocation must be answered before its deadline, within
 * Lambda's size limit, and be followed by another poll.
 *
 * <pre>{@code
 * @NativeTest
 * class NativeSecretsIT {
 *   @RegisterExtension final NativeFunction function = new NativeFunction();
 *
 *   @Test
 *   void masks() throws Exception {
 *     JsonNode decision = function.policy("controls: [...]").invoke("{\"content\":\"...\"}");
 *   }
 * }
 * }</pre>
 */
public final class NativeFunction implements AfterEachCallback {
  static final String ZIP_PROPERTY = "tollgate.function";
  static final int MAX_PAYLOAD = 6 * 1024 * 1024;
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** Unzipped once for all tests. */
  private static Path taskRoot;

  private final Map<String, String> environment = new HashMap<>();
  private Duration timeout = PATIENCE;
  private RuntimeApi api;
  private Process process;
  private Path log;
  private HttpExchange poll;

  public NativeFunction with(Map<String, String> variables) {
    assertTrue(process == null, "the function has already started");
    environment.putAll(variables);
    return this;
  }

  /** The text of the default policy, in place of the built-in policies. */
  public NativeFunction policy(String yaml) throws IOException {
    return with(Map.of("TOLLGATE_POLICY", Files.writeString(scratch(".yaml"), yaml).toString()));
  }

  public NativeFunction memorySize(int megabytes) {
    return with(Map.of("AWS_LAMBDA_FUNCTION_MEMORY_SIZE", Integer.toString(megabytes)));
  }

  /** How long each invocation has from now on. */
  public NativeFunction timeout(Duration timeout) {
    this.timeout = timeout;
    return this;
  }

  /** Sends the input's text. */
  public JsonNode invoke(Object input) throws IOException, InterruptedException {
    return invoke(input.toString().getBytes(UTF_8));
  }

  public JsonNode invoke(byte[] input) throws IOException, InterruptedException {
    assertTrue(input.length <= MAX_PAYLOAD, "Lambda would not deliver " + input.length + " bytes");
    if (process == null) {
      start();
      poll = await(api.polls, "poll");
    }
    String id = UUID.randomUUID().toString();
    Instant deadline = RuntimeApi.deliver(poll, id, input, timeout);
    RuntimeApi.Post answer = await(api.posts, "answer");
    assertEquals("invocation/" + id + "/response", answer.path(), () -> text(answer.body()));
    assertTrue(
        answer.at().isBefore(deadline), "late by " + Duration.between(deadline, answer.at()));
    assertTrue(answer.body().length <= MAX_PAYLOAD, "answered " + answer.body().length + " bytes");
    poll = await(api.polls, "poll after its answer");
    return Json.parse(answer.body());
  }

  /** Expects the process to fail without asking for an event, and returns all that it said. */
  public String failedStart() throws IOException, InterruptedException {
    start();
    assertTrue(process.waitFor(PATIENCE.toMillis(), MILLISECONDS), "it did not end:\n" + log());
    assertNotEquals(0, process.exitValue(), log());
    assertTrue(api.polls.isEmpty(), "it asked for an event");
    StringBuilder said = new StringBuilder(log());
    api.posts.forEach(post -> said.append(text(post.body())));
    return said.toString();
  }

  /** Standard output and error so far, as CloudWatch would have them. */
  public String log() throws IOException {
    return text(Files.readAllBytes(log));
  }

  @Override
  public void afterEach(ExtensionContext context) throws InterruptedException {
    if (process != null) {
      process.destroyForcibly().waitFor();
    }
    if (api != null) {
      api.close();
    }
  }

  private void start() throws IOException, InterruptedException {
    Path root = taskRoot();
    api = new RuntimeApi();
    log = scratch(".log");
    ProcessBuilder builder =
        new ProcessBuilder(root.resolve("bootstrap").toString())
            .directory(root.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    Map<String, String> variables = builder.environment();
    variables.clear();
    variables.put("PATH", "/usr/bin:/bin");
    variables.put("LAMBDA_TASK_ROOT", root.toString());
    variables.put("AWS_LAMBDA_RUNTIME_API", api.address());
    variables.put("AWS_LAMBDA_FUNCTION_NAME", "tollgate");
    variables.put("AWS_LAMBDA_FUNCTION_VERSION", "$LATEST");
    variables.put("AWS_LAMBDA_FUNCTION_MEMORY_SIZE", "512");
    variables.put("AWS_EC2_METADATA_DISABLED", "true");
    variables.putAll(environment);
    process = builder.start();
  }

  private <T> T await(BlockingQueue<T> queue, String what)
      throws IOException, InterruptedException {
    Instant end = Instant.now().plus(PATIENCE);
    while (Instant.now().isBefore(end) && (process.isAlive() || !queue.isEmpty())) {
      T arrived = queue.poll(50, MILLISECONDS);
      if (arrived != null) {
        return arrived;
      }
    }
    throw new AssertionError("no " + what + " from " + process + ":\n" + log());
  }

  /** Uses {@code unzip} because it keeps file modes, so a bootstrap that cannot be run fails. */
  private static synchronized Path taskRoot() throws IOException, InterruptedException {
    if (taskRoot == null) {
      Path folder = Files.createTempDirectory("function");
      folder.toFile().deleteOnExit();
      Process unzip =
          new ProcessBuilder("unzip", "-q", System.getProperty(ZIP_PROPERTY), "-d", "" + folder)
              .redirectErrorStream(true)
              .start();
      String said = text(unzip.getInputStream().readAllBytes());
      assertEquals(0, unzip.waitFor(), said);
      try (var files = Files.walk(folder)) {
        files.forEach(file -> file.toFile().deleteOnExit());
      }
      taskRoot = folder;
    }
    return taskRoot;
  }

  private static Path scratch(String suffix) throws IOException {
    Path file = Files.createTempFile("function", suffix);
    file.toFile().deleteOnExit();
    return file;
  }

  private static String text(byte[] bytes) {
    return new String(bytes, UTF_8);
  }
}
