package dev.tollgate.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Gate;
import dev.tollgate.integration.ApplyGuardrail;
import dev.tollgate.integration.ClaudeCode;
import dev.tollgate.integration.LiteLlm;
import dev.tollgate.integration.Portkey;
import dev.tollgate.integration.Protocol;
import dev.tollgate.integration.Question;
import dev.tollgate.integration.Reply;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The routes of other products' protocols. */
record ProtocolRoutes(Gate gate) {
  List<Route> table() {
    List<Route> table = new ArrayList<>();
    table.add(route("/beta/litellm_basic_guardrail_api", new LiteLlm()));

    table.add(route("/v1/hooks/claude-code", new ClaudeCode(Map.of())));

    table.add(route("/v1/hooks/portkey", new Portkey()));

    table.add(route("/guardrail/{policy}/version/{version}/apply", new ApplyGuardrail()));
    return table;
  }

  Route route(String path, Protocol protocol) {
    return new Route(
        "POST",
        path,
        Route.Access.ANY_KEY,
        call -> answer(protocol, call),
        (rejection, request) -> response(protocol.refuse(rejection, bodyOrMissing(request))));
  }

  private Response answer(Protocol protocol, Call call) {
    Map<String, String> settings = new HashMap<>(call.request().query());
    settings.putAll(call.parameters());
    settings.compute(ApplyGuardrail.INVOCATION_ID, (name, queried) -> call.request().header(name));
    JsonNode body = Json.parse(Body.text(call.request().body()));
    return response(protocol.answer(new Question(body, settings, gate, call.caller())));
  }

  private static JsonNode bodyOrMissing(Request request) {
    try {
      return Json.parse(Body.text(request.body()));
    } catch (Rejection unreadable) {
      return MissingNode.getInstance();
    }
  }

  private static Response response(Reply reply) {
    return Response.json(reply.status(), Json.bytes(out -> Json.write(reply.body(), out)))
        .with(reply.headers());
  }
}
