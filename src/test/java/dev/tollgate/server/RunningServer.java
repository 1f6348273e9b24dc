package dev.tollgate.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tollgate.Jar;
import io.restassured.RestAssured;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** {@code serve} from the built jar, on a free loopback port. */
public record RunningServer(
    Process process, URI address, Path errors, CompletableFuture<List<String>> audit)
    implements AutoCloseable {
  private static final String ANNOUNCEMENT = "Tollgate is listening on ";

  public static RunningServer start(Jar jar, String... flags) throws IOException {
    Path errors = Files.createTempFile(jar.folder(), "serve", ".txt");
    ProcessBuilder command = jar.command("serve", "--port", "0").redirectError(errors.toFile());
    command.command().addAll(List.of(flags));
    // Vert.x would take a pause of a loaded machine for a blocked thread, and say so on stderr.
    command.environment().put("QUARKUS_VERTX_MAX_EVENT_LOOP_EXECUTE_TIME", "2M");
    Process process = command.start();
    String line =
        CompletableFuture.supplyAsync(
                () -> process.inputReader(UTF_8).lines().findFirst().orElse(""))
            .completeOnTimeout("", 2, TimeUnit.MINUTES)
            .join();
    if (!line.startsWith(ANNOUNCEMENT)) {
      process.destroyForcibly();
      throw new AssertionError("serve did not start: " + line + Files.readString(errors));
    }
    // Read all along, as a log collector would. It is complete once the process has ended.
    CompletableFuture<List<String>> audit =
        CompletableFuture.supplyAsync(
            () -> process.inputReader(UTF_8).lines().toList(), work -> new Thread(work).start());
    return new RunningServer(
        process, URI.create(line.substring(ANNOUNCEMENT.length())), errors, audit);
  }

  public RequestSpecification given() {
    return RestAssured.given()
        .baseUri(address.toString())
        .port(address.getPort())
        .contentType("application/json; charset=UTF-8");
  }

  public String stderr() throws IOException {
    return Files.readString(errors);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
