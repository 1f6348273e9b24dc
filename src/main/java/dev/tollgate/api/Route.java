package dev.tollgate.api;

import dev.tollgate.event.Rejection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One row of the route table.
 *
 * @param path in which a segment such as {@code {id}} is a parameter
 * @param errors words each refusal, a missing key included, as this route's clients expect it
 */
record Route(
    String method,
    String path,
    Access access,
    Function<Call, Response> handler,
    BiFunction<Rejection, Request, Response> errors) {
  /** Who may call a route once there is an admin key. */
  enum Access {
    ANYONE,
    ANY_KEY,
    ADMIN
  }

  Route(String method, String path, Access access, Function<Call, Response> handler) {
    this(method, path, access, handler, (rejection, request) -> Response.of(rejection));
  }

  /** The path's parameters, or null if it is not this route's. */
  @Nullable Map<String, String> match(String sent) {
    if (path.indexOf('{') < 0) {
      return path.equals(sent) ? Map.of() : null;
    }
    String[] wanted = path.split("/", -1);
    String[] given = sent.split("/", -1);
    if (wanted.length != given.length) {
      return null;
    }
    Map<String, String> parameters = new HashMap<>();
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i].startsWith("{") && !given[i].isEmpty()) {
        parameters.put(
            wanted[i].substring(1, wanted[i].length() - 1),
            Query.decode(given[i].replace("+", "%2B")));
      } else if (!wanted[i].equals(given[i])) {
        return null;
      }
    }
    return parameters;
  }
}
