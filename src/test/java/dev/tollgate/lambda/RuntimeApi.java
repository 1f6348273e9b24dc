package dev.tollgate.lambda;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Lambda's Runtime API on loopback. A poll for the next event is held open until there is one. */
final class RuntimeApi implements AutoCloseable {
  private static final String BASE = "/2018-06-01/runtime/";

  /** Something that the runtime posted, with its path below the API's base. */
  record Post(String path, byte[] body, Instant at) {}

  final BlockingQueue<HttpExchange> polls = new LinkedBlockingQueue<>();
  final BlockingQueue<Post> posts = new LinkedBlockingQueue<>();
  private final HttpServer server;

  RuntimeApi() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(BASE, this::receive);
    server.start();
  }

  String address() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  /** Answers a poll with an event, and returns the invocation's deadline. */
  static Instant deliver(HttpExchange poll, String id, byte[] event, Duration timeout)
      throws IOException {
    Instant deadline = Instant.now().plus(timeout);
    var headers = poll.getResponseHeaders();
    headers.set("Content-Type", "application/json");
    headers.set("Lambda-Runtime-Aws-Request-Id", id);
    headers.set("Lambda-Runtime-Deadline-Ms", Long.toString(deadline.toEpochMilli()));
    headers.set(
        "Lambda-Runtime-Invoked-Function-Arn",
        "arn:aws:lambda:us-east-1:000000000000:function:tollgate");
    try (poll) {
      poll.sendResponseHeaders(200, event.length == 0 ? -1 : event.length);
      poll.getResponseBody().write(event);
    }
    return deadline;
  }

  private void receive(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath().substring(BASE.length());
    if (path.equals("invocation/next")) {
      polls.add(exchange);
      return;
    }
    try (exchange) {
      Post post = new Post(path, exchange.getRequestBody().readAllBytes(), Instant.now());
      exchange.sendResponseHeaders(202, -1);
      posts.add(post);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
