package dev.tollgate.lambda;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tollgate.config.ConfigException;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The native binary's entry point: all that must happen before Quarkus asks for an event. */
public final class Bootstrap {
  private static final int REPORT_TIMEOUT_MILLIS = 2_000;

  private Bootstrap() {}

  public static void main(String[] args) {
    String api = System.getenv("AWS_LAMBDA_RUNTIME_API");
    if (api == null || api.isBlank()) {
      System.err.println("tollgate: this is a Lambda function: AWS_LAMBDA_RUNTIME_API is not set.");
      System.exit(2);
      return;
    }
    Thread.setDefaultUncaughtExceptionHandler(Bootstrap::halt);
    try {
      HeapSize.of(System.getenv("AWS_LAMBDA_FUNCTION_MEMORY_SIZE")).ifPresent(HeapSize::apply);
      // Until Quarkus has read its settings, every library's debug lines would be formatted and
      // kept.
      Logger.getLogger("").setLevel(Level.WARNING);
      Startup.routes();
    } catch (RuntimeException | Error failure) {
      reportFailedStart(api, failure);
      System.exit(1);
    }
    Quarkus.run(args);
  }

  /**
   * Quarkus's poll loop does not survive an Error. Once the process is gone, Lambda fails the
   * invocation at once and starts another; while it lives, the caller waits for the time-out.
   */
  private static void halt(Thread thread, Throwable failure) {
    try {
      System.err.println("tollgate: stopping, as " + thread.getName() + " met " + line(failure));
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private static void reportFailedStart(String api, Throwable failure) {
    String cause = line(failure);
    String type = failure instanceof ConfigException ? "Runtime.ConfigInvalid" : "Runtime.Failed";
    System.err.println("tollgate: cannot start: " + cause);
    try {
      URI uri = URI.create("http://" + api + "/2018-06-01/runtime/init/error");
      HttpURLConnection post = (HttpURLConnection) uri.toURL().openConnection();
      post.setConnectTimeout(REPORT_TIMEOUT_MILLIS);
      post.setReadTimeout(REPORT_TIMEOUT_MILLIS);
      post.setDoOutput(true);
      post.setRequestProperty("Content-Type", "application/json");
      post.setRequestProperty("Lambda-Runtime-Function-Error-Type", type);
      try (OutputStream out = post.getOutputStream()) {
        new ObjectMapper().writeValue(out, Map.of("errorMessage", cause, "errorType", type));
      }
      post.getInputStream().close();
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("tollgate: Lambda could not be told: " + line(e));
    }
  }

  private static String line(Throwable failure) {
    String text = failure instanceof ConfigException ? failure.getMessage() : failure.toString();
    return String.valueOf(text).strip().replaceAll("\\s*\\R\\s*", "; ");
  }
}
