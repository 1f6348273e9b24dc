package dev.tollgate.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.admin.ApiKey;
import dev.tollgate.admin.Members;
import dev.tollgate.admin.StoredPolicies;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.decision.Balance;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Gate;
import dev.tollgate.gate.Grant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The routes under {@code /v1/admin}.
 *
 * @param forgetful whether a change would reach only one of many short-lived instances
 */
record AdminRoutes(Gate gate, Admin admin, boolean forgetful) {
  private static final String ROOT = "/v1/admin/";

  List<Route> table() {
    return List.of(
        stateful("POST", "keys", this::createKey),
        stateful("GET", "keys", this::listKeys),
        stateful("DELETE", "keys/{id}", this::revokeKey),
        stateful("GET", "policies", this::listPolicies),
        stateful("PUT", "policies/{name}", this::putPolicy),
        stateful("GET", "policies/{name}", this::getPolicy),
        stateful("DELETE", "policies/{name}", this::deletePolicy),
        stateful("POST", "credits", this::topUp),
        stateful("POST", "suspensions", call -> suspend(call, true)),
        stateful("DELETE", "suspensions", call -> suspend(call, false)),
        new Route(
            "GET",
            ROOT + "checks",
            Route.Access.ADMIN,
            call -> Response.ok(CheckSchemas.of(admin.checks()))));
  }

  private Route stateful(String method, String path, Function<Call, Response> handler) {
    return new Route(
        method,
        ROOT + path,
        Route.Access.ADMIN,
        call -> {
          if (forgetful) {
            throw new Rejection(
                409, "needs_table", "Here this route needs a table. Set TOLLGATE_TABLE.");
          }
          return handler.apply(call).with(Map.of("Cache-Control", "no-store"));
        });
  }

  private Response createKey(Call call) {
    String text = call.text();
    Grant grant =
        Members.of(text.isBlank() ? object() : Json.parse(text), "policy", "scope", "may_set")
            .grant();
    gate.policies().named(grant.policy());
    return Response.ok(admin.keys().create(grant, call.deadline()));
  }

  private Response listKeys(Call call) {
    ObjectNode body = object();
    body.putArray("keys")
        .addAll(admin.keys().list(call.deadline()).stream().map(ApiKey::toJson).toList());
    return Response.ok(body);
  }

  private Response revokeKey(Call call) {
    admin.keys().revoke(call.parameter("id"), call.deadline());
    return Response.ok(object().put("id", call.parameter("id")).put("revoked", true));
  }

  private Response listPolicies(Call call) {
    Map<String, String> sources = new TreeMap<>();
    gate.policies().names().forEach(name -> sources.put(name, "file"));
    admin.policies().names(call.deadline()).forEach(name -> sources.put(name, "stored"));
    ObjectNode body = object();
    ArrayNode policies = body.putArray("policies");
    sources.forEach((name, source) -> policies.addObject().put("name", name).put("source", source));
    return Response.ok(body);
  }

  private Response putPolicy(Call call) {
    admin.policies().put(call.parameter("name"), call.text(), call.deadline());
    return Response.ok(object().put("name", call.parameter("name")).put("stored", true));
  }

  private Response getPolicy(Call call) {
    String text = admin.policies().text(call.parameter("name"), call.deadline());
    String type = StoredPolicies.isJson(text) ? "application/json" : "application/yaml";
    return new Response(200, Map.of("Content-Type", type), text.getBytes(UTF_8));
  }

  private Response deletePolicy(Call call) {
    admin.policies().delete(call.parameter("name"), call.deadline());
    return Response.ok(object().put("name", call.parameter("name")).put("deleted", true));
  }

  private Response topUp(Call call) {
    Members asked =
        Members.of(Json.parse(call.text()), "id", "policy", "control", "scope", "amount");
    Balance balance = admin.credits().add(asked, call.caller());
    return Response.json(200, AnswerWriter.usage(List.of(balance)));
  }

  private Response suspend(Call call, boolean suspended) {
    Members asked = Members.of(Json.parse(call.text()), "policy", "control", "scope");
    gate.suspend(asked.policy(), asked.text("control"), asked.scope(), suspended, call.caller());
    gate.audit().change(suspended ? "suspension_imposed" : "suspension_lifted", asked.details());
    return Response.ok(object().put("suspended", suspended));
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
