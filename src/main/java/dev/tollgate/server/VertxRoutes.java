package dev.tollgate.server;

import dev.tollgate.api.Errors;
import dev.tollgate.api.Response;
import dev.tollgate.event.Rejection;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Takes every request that is not for one of the {@link Functions}. */
@Singleton
class VertxRoutes {
  /** Ahead of Quarkus's own body limit, whose refusal is not the contract's JSON. */
  private static final int FIRST = Integer.MIN_VALUE;

  void register(@Observes Router router) {
    router
        .route()
        .order(FIRST)
        .handler(
            context -> {
              if (Functions.serve(context.request())) {
                context.next();
              } else {
                new Exchange(context.vertx(), context.request(), Server.routes()).begin();
              }
            })
        .failureHandler(VertxRoutes::failed);
    router.errorHandler(400, VertxRoutes::failed);
  }

  /** Vert.x turns some requests away before any route sees them. */
  private static void failed(RoutingContext context) {
    Throwable failure = context.failure();
    Rejection rejection =
        context.statusCode() >= 500 && failure != null
            ? Errors.internal(failure)
            : new Rejection(
                400,
                "invalid_request",
                "The request needs a Host header and a well-formed path and query.");
    Exchange.send(context.request(), Response.of(rejection));
  }
}
