package dev.tollgate.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tollgate.event.Limits;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Gate;
import dev.tollgate.gate.Room;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The table of routes. Whatever goes wrong, a request gets an answer in the contract's JSON. */
public final class Routes {
  public static final String HEALTH = "/v1/health";
  private static final String EVALUATE = "/v1/evaluate";

  private record Route(String method, String path, Function<Request, Response> handler) {}

  private final Judging judging;
  private final int ruleCount;
  private final List<Route> table;

  public Routes(Gate gate, Clock clock, int ruleCount) {
    Callers callers = new Callers(clock);
    this.judging = new Judging(gate, callers);
    this.ruleCount = ruleCount;
    this.table =
        List.of(
            new Route("POST", EVALUATE, judging::evaluate),
            new Route("POST", "/v1/enforce", judging::enforce),
            new Route("GET", "/v1/usage", new UsageRoute(gate, callers)::read),
            new Route("GET", "/metrics", request -> new MetricsRoute(gate.audit()).read()),
            new Route("GET", HEALTH, request -> Response.ok(health())),
            new Route("HEAD", HEALTH, request -> Response.json(200, new byte[0])));
  }

  /** Blocks while it judges. */
  public Response handle(Request request) {
    return guarded(request, this::dispatch);
  }

  /** What {@code /v1/evaluate} answers, for a caller whom the transport itself has admitted. */
  public Response invoke(byte[] body, Instant deadline, Room room) {
    return guarded(
        new Request("POST", EVALUATE, Map.of(), Map.of(), body, deadline, room), judging::evaluate);
  }

  public JsonNode health() {
    return JsonNodeFactory.instance.objectNode().put("status", "ok").put("rules", ruleCount);
  }

  private static Response guarded(Request request, Function<Request, Response> handler) {
    if (request.body().length > Limits.MAX_BYTES) {
      return Response.of(Errors.bodyTooLarge());
    }
    try {
      Response response = handler.apply(request);
      return request.room().fits(response.body()) ? response : Response.of(Room.exceeded());
    } catch (Rejection rejection) {
      return Response.of(rejection);
    } catch (RuntimeException | Error failure) {
      return Response.of(Errors.internal(failure));
    }
  }

  private Response dispatch(Request request) {
    String sent = request.path();
    String path = sent.endsWith("/") ? sent.substring(0, sent.length() - 1) : sent;
    List<Route> candidates = table.stream().filter(route -> route.path().equals(path)).toList();
    if (candidates.isEmpty()) {
      // The path that was sent is not repeated: it may hold a secret.
      String known = join(table, Route::path);
      throw new Rejection(404, "no_such_route", "There is no such route. Try " + known + ".");
    }
    for (Route route : candidates) {
      if (route.method().equals(request.method())) {
        return route.handler().apply(request);
      }
    }
    String allowed = join(candidates, Route::method);
    return Response.of(new Rejection(405, "method_not_allowed", path + " takes " + allowed + "."))
        .with(Map.of("Allow", allowed));
  }

  private static String join(List<Route> routes, Function<Route, String> part) {
    return routes.stream().map(part).distinct().collect(Collectors.joining(", "));
  }
}
