package dev.tollgate.server;

import dev.tollgate.api.Errors;
import dev.tollgate.api.Peer;
import dev.tollgate.api.Query;
import dev.tollgate.api.Request;
import dev.tollgate.api.Response;
import dev.tollgate.api.Routes;
import dev.tollgate.event.Limits;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** One request: read on the event loop up to the limit, then answered on a worker thread. */
final class Exchange {
  /** Closing on a client that is still sending resets the connection, and loses it the 413. */
  private static final long LINGER_MILLIS = 5_000;

  private final Vertx vertx;
  private final HttpServerRequest http;
  private final Routes routes;
  private Buffer body = Buffer.buffer();

  Exchange(Vertx vertx, HttpServerRequest http, Routes routes) {
    this.vertx = vertx;
    this.http = http;
    this.routes = routes;
  }

  void begin() {
    // The client has gone, or broke the framing: there is nobody left to answer.
    http.exceptionHandler(broken -> abandon());
    String declared = http.getHeader(HttpHeaders.CONTENT_LENGTH);
    if (declared != null && Long.parseLong(declared) > Limits.MAX_BYTES) {
      refuse();
    } else {
      http.handler(this::receive).endHandler(end -> answer());
      if ("100-continue".equalsIgnoreCase(http.getHeader(HttpHeaders.EXPECT))) {
        http.response().writeContinue();
      }
    }
    http.resume();
  }

  private void receive(Buffer chunk) {
    if (body.length() + chunk.length() > Limits.MAX_BYTES) {
      refuse();
    } else {
      body.appendBuffer(chunk);
    }
  }

  private void refuse() {
    body = Buffer.buffer();
    Response refusal = routes.tooLarge(http.method().name(), http.path());
    if (sharesConnection()) {
      refuseStream(refusal);
    } else {
      refuseConnection(refusal);
    }
  }

  private boolean sharesConnection() {
    return http.version() == HttpVersion.HTTP_2;
  }

  /** The answer is sent at once but ended last, since a stream that has ended cannot be reset. */
  private void refuseStream(Response refusal) {
    HttpServerResponse out = http.response();
    long timer = vertx.setTimer(LINGER_MILLIS, id -> abandon());
    http.handler(discarded -> {})
        .endHandler(
            end -> {
              if (vertx.cancelTimer(timer) && !out.closed()) {
                out.end();
              }
            });
    refusal.headers().forEach(out::putHeader);
    out.putHeader(HttpHeaders.CONTENT_LENGTH, Integer.toString(refusal.body().length));
    out.setStatusCode(refusal.status()).write(Buffer.buffer(refusal.body()));
  }

  /** Ends this request, and no other. */
  private void abandon() {
    if (!sharesConnection()) {
      http.connection().close();
    } else if (!http.response().closed() && !http.response().ended()) {
      http.response().reset();
    }
  }

  private void refuseConnection(Response refusal) {
    long timer = vertx.setTimer(LINGER_MILLIS, id -> http.connection().close());
    http.handler(discarded -> {})
        .endHandler(
            end -> {
              vertx.cancelTimer(timer);
              http.connection().close();
            });
    http.response().putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
    send(http, refusal);
  }

  private void answer() {
    Map<String, String> headers = new HashMap<>();
    http.headers().forEach((name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value));
    headers.computeIfPresent(
        "x-forwarded-for", (name, last) -> String.join(",", http.headers().getAll(name)));
    Request request =
        new Request(
                http.method().name(),
                http.path(),
                Query.parse(http.query()),
                headers,
                body.getBytes(),
                null)
            .from(new Peer(http.connection().remoteAddress().hostAddress(), Map.of()));
    body = Buffer.buffer();
    vertx
        .executeBlocking(() -> routes.handle(request), /* ordered= */ false)
        .onComplete(
            response -> send(http, response),
            failure -> send(http, Response.of(Errors.internal(failure))));
  }

  static void send(HttpServerRequest http, Response response) {
    HttpServerResponse out = http.response();
    if (!out.closed()) {
      response.headers().forEach(out::putHeader);
      out.setStatusCode(response.status()).end(Buffer.buffer(response.body()));
    }
  }
}
