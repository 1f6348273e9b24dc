package dev.tollgate.server;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.api.Routes;
import io.quarkus.funqy.Funq;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;

/** The routes that only ever answer 200, which is the one status a Funqy function can give. */
public class Functions {
  static boolean serve(HttpServerRequest request) {
    return request.method().equals(HttpMethod.GET) && request.path().equals(Routes.HEALTH);
  }

  @Funq("v1/health")
  public JsonNode health() {
    return Server.routes().health();
  }
}
