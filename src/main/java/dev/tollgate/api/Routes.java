package dev.tollgate.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tollgate.decision.Answer;
import dev.tollgate.event.Limits;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Gate;
import dev.tollgate.gate.Room;
import dev.tollgate.integration.AgentCore;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The table of routes. Whatever goes wrong, a request gets an answer in its route's form. */
public final class Routes {
  public static final String HEALTH = "/v1/health";
  private static final String EVALUATE = "/v1/evaluate";

  private final Gate gate;
  private final Callers callers;
  private final Judging judging;
  private final int ruleCount;
  private final List<Route> table = new ArrayList<>();

  /** Routes that ask for no key. */
  public Routes(Gate gate, Clock clock, int ruleCount) {
    this(gate, clock, ruleCount, null, Proxies.NONE);
  }

  public Routes(Gate gate, Clock clock, int ruleCount, @Nullable Admin admin, Proxies proxies) {
    this(gate, new Callers(clock, admin, proxies), ruleCount, false);
  }

  private Routes(Gate gate, Callers callers, int ruleCount, boolean forgetful) {
    this.gate = gate;
    this.callers = callers;
    this.judging = new Judging(gate);
    this.ruleCount = ruleCount;
    table.add(new Route("POST", EVALUATE, Route.Access.ANY_KEY, judging::evaluate));
    table.add(new Route("POST", "/v1/enforce", Route.Access.ANY_KEY, judging::enforce));
    table.add(new Route("GET", "/v1/usage", Route.Access.ANY_KEY, new UsageRoute(gate)::read));
    table.add(
        new Route(
            "GET", "/metrics", Route.Access.ADMIN, call -> new MetricsRoute(gate.audit()).read()));
    table.add(new Route("GET", HEALTH, Route.Access.ANYONE, call -> Response.ok(health())));
    table.add(
        new Route("HEAD", HEALTH, Route.Access.ANYONE, call -> Response.json(200, new byte[0])));
    table.add(new Route("GET", "/v1/openapi.json", Route.Access.ANY_KEY, call -> OpenApi.read()));
    table.addAll(new ProtocolRoutes(gate).table());
    Admin admin = callers.admin();
    if (admin != null) {
      table.addAll(new AdminRoutes(gate, admin, forgetful).table());
    }
  }

  /** These routes where memory does not last, so that admin changes are refused and not lost. */
  public Routes forgetful() {
    return new Routes(gate, callers, ruleCount, true);
  }

  public boolean asksForKeys() {
    return callers.admin() != null;
  }

  /** Each route as {@code METHOD PATH}. */
  public List<String> names() {
    return table.stream().map(route -> route.method() + " " + route.path()).toList();
  }

  /** Blocks while it judges. */
  public Response handle(Request request) {
    String sent = request.path();
    String path = sent.endsWith("/") ? sent.substring(0, sent.length() - 1) : sent;
    for (Route route : table) {
      Map<String, String> parameters =
          route.method().equals(request.method()) ? route.match(path) : null;
      if (parameters != null) {
        return guarded(
            request,
            rejection -> route.errors().apply(rejection, request),
            () ->
                route
                    .handler()
                    .apply(new Call(request, callers.admit(request, route.access()), parameters)));
      }
    }
    return unrouted(path, request);
  }

  /** The 413 in the route's own form, for a transport that stops reading a body at the limit. */
  public Response tooLarge(String method, String path) {
    Request unread = new Request(method, path, Map.of(), Map.of(), new byte[0], null);
    String plain = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    return table.stream()
        .filter(route -> route.match(plain) != null)
        .findFirst()
        .map(route -> route.errors().apply(Errors.bodyTooLarge(), unread))
        .orElseGet(() -> Response.of(Errors.bodyTooLarge()));
  }

  /** What {@code /v1/evaluate} answers, for a caller whom the transport itself has admitted. */
  public Response invoke(byte[] body, Instant deadline, Room room) {
    Request request = new Request("POST", EVALUATE, Map.of(), Map.of(), body, deadline, room);
    return guarded(
        request,
        Response::of,
        () -> judging.evaluate(new Call(request, callers.trusted(request), Map.of())));
  }

  /** Answers an AgentCore gateway, which IAM has admitted. No HTTP route leads here. */
  public Response intercept(byte[] body, Instant deadline, Room room) {
    Route route = new ProtocolRoutes(gate).route("", new AgentCore());
    Request request = new Request("POST", route.path(), Map.of(), Map.of(), body, deadline, room);
    return guarded(
        request,
        rejection -> route.errors().apply(rejection, request),
        () -> route.handler().apply(new Call(request, callers.trusted(request), Map.of())));
  }

  public JsonNode health() {
    return JsonNodeFactory.instance.objectNode().put("status", "ok").put("rules", ruleCount);
  }

  private Response guarded(
      Request request, Function<Rejection, Response> errors, Supplier<Response> handler) {
    if (request.body().length > Limits.MAX_BYTES) {
      return errors.apply(Errors.bodyTooLarge());
    }
    try {
      Response response = handler.get();
      return request.room().fits(response.body()) ? response : errors.apply(Room.exceeded());
    } catch (Rejection rejection) {
      gate.audit().refused(Answer.error(rejection), null);
      Response refusal = errors.apply(rejection);
      return refusal.status() == 401 ? refusal.with(Map.of("WWW-Authenticate", "Bearer")) : refusal;
    } catch (RuntimeException | Error failure) {
      return errors.apply(Errors.internal(failure));
    }
  }

  /** The path that was sent is not repeated: it may hold a secret. */
  private Response unrouted(String path, Request request) {
    List<Route> candidates = table.stream().filter(route -> route.match(path) != null).toList();
    if (candidates.isEmpty()) {
      String known = join(table, Route::path);
      return Response.of(
          new Rejection(404, "no_such_route", "There is no such route. Try " + known + "."));
    }
    Route first = candidates.get(0);
    String allowed = join(candidates, Route::method);
    return first
        .errors()
        .apply(
            new Rejection(405, "method_not_allowed", first.path() + " takes " + allowed + "."),
            request)
        .with(Map.of("Allow", allowed));
  }

  private static String join(List<Route> routes, Function<Route, String> part) {
    return routes.stream().map(part).distinct().collect(Collectors.joining(", "));
  }
}
