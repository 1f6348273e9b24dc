package dev.tollgate.server;

import io.vertx.ext.web.Router;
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
            });
  }
}
