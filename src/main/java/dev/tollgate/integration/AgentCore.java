package dev.tollgate.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A Bedrock AgentCore Gateway interceptor, for both phases of an MCP exchange. */
public final class AgentCore implements Protocol {
  /** The key by which its input is told from an event. */
  public static final String MARK = "interceptorInputVersion";

  private static final String RESPONSE = "transformedGatewayResponse";
  private static final int SERVER_ERROR = -32000;

  /** These requests carry nothing for a tool. Their answers are judged. */
  private static final Set<String> HOUSEKEEPING =
      Set.of(
          "initialize",
          "notifications/initialized",
          "ping",
          "tools/list",
          "prompts/list",
          "resources/list",
          "resources/templates/list");

  @Override
  public Reply answer(Question question) {
    JsonNode input = question.body();
    if (input.hasNonNull("http")) {
      throw Rejection.badEvent("Only MCP targets can be checked, and this is an HTTP target.");
    }
    return input.path("mcp").hasNonNull("gatewayResponse") ? response(question) : request(question);
  }

  @Override
  public Reply refuse(Rejection rejection, JsonNode body) {
    String why = "Tollgate could not check this. " + rejection.message();
    if (!body.hasNonNull("http")) {
      return refusal(body, why);
    }
    ObjectNode response = object();
    if (body.at("/http/gatewayResponse").hasNonNull("events")) {
      response.putArray("events");
    } else {
      byte[] message = Json.asSent(object().put("message", why)).getBytes(UTF_8);
      response
          .put("statusCode", 403)
          .put("contentType", "application/json")
          .put("body", Base64.getEncoder().encodeToString(message));
    }
    return output("http", RESPONSE, response);
  }

  private static Reply request(Question question) {
    JsonNode request = question.body().at("/mcp/gatewayRequest");
    JsonNode body = request.path("body");
    ArrayNode passed = JsonNodeFactory.instance.arrayNode();
    for (JsonNode message : messages(body)) {
      if (!message.isObject()) {
        throw Rejection.badEvent("\"mcp.gatewayRequest.body\" must be a JSON-RPC message.");
      }
      if (HOUSEKEEPING.contains(message.path("method").asText())) {
        passed.add(message);
        continue;
      }
      boolean call = isCall(message);
      if (call && !message.at("/params/name").isTextual()) {
        throw Rejection.badEvent("A \"tools/call\" needs \"params.name\".");
      }
      ObjectNode event = question.event(call ? "tool_call" : "llm_input").set("payload", message);
      if (message.hasNonNull("id")) {
        event.put("id", session(request) + "/" + message.path("id").asText());
      }
      Decision decision =
          question.judge(event, call ? Caller.Charging.OUTRIGHT : Caller.Charging.NONE);
      if (!decision.allowed()) {
        return refusal(question.body(), Question.why(decision));
      }
      passed.add(masked(decision, message));
    }
    return output(
        "mcp",
        "transformedGatewayRequest",
        object().set("body", body.isArray() ? passed : passed.get(0)));
  }

  /** Our own refusal comes back here. It is judged like any result, since a tool could forge it. */
  private static Reply response(Question question) {
    JsonNode response = question.body().at("/mcp/gatewayResponse");
    if (!response.isObject()) {
      throw Rejection.badEvent("\"mcp.gatewayResponse\" must be an object.");
    }
    JsonNode body = response.path("body");
    if (response.hasNonNull("body")) {
      Decision decision = judgeResult(question, body);
      if (!decision.allowed() && body.at("/result/tools").isArray()) {
        body = withoutRefusedTools(question, body);
        decision = judgeResult(question, body);
      }
      if (!decision.allowed()) {
        return refusal(question.body(), Question.why(decision));
      }
      body = masked(decision, body);
    }
    ObjectNode passed = object();
    for (String key : List.of("statusCode", "headers")) {
      if (response.hasNonNull(key)) {
        passed.set(key, response.get(key));
      }
    }
    return output("mcp", RESPONSE, passed.set("body", body));
  }

  private static Decision judgeResult(Question question, JsonNode result) {
    ObjectNode event = question.event("tool_response").set("payload", result);
    JsonNode request = question.body().at("/mcp/gatewayRequest/body");
    if (isCall(request)) {
      event.put("tool_name", request.at("/params/name").textValue());
    }
    return question.judge(event, Caller.Charging.NONE);
  }

  /** One poisoned description should not take every other tool away. */
  private static JsonNode withoutRefusedTools(Question question, JsonNode body) {
    ObjectNode copy = body.deepCopy();
    ArrayNode kept = copy.withObject("/result").putArray("tools");
    for (JsonNode tool : body.at("/result/tools")) {
      ObjectNode alone = object().put("jsonrpc", "2.0");
      alone.putObject("result").putArray("tools").add(tool);
      if (judgeResult(question, alone).allowed()) {
        kept.add(tool);
      }
    }
    return copy;
  }

  private static Reply refusal(JsonNode input, String why) {
    JsonNode request = input.at("/mcp/gatewayRequest/body");
    ArrayNode answers = JsonNodeFactory.instance.arrayNode();
    for (JsonNode message : messages(request)) {
      ObjectNode answer = answers.addObject().put("jsonrpc", "2.0").set("id", message.get("id"));
      if (isCall(message)) {
        ObjectNode result = answer.putObject("result").put("isError", true);
        result.putArray("content").addObject().put("type", "text").put("text", why);
      } else {
        answer.putObject("error").put("code", SERVER_ERROR).put("message", why);
      }
    }
    ObjectNode response = object().put("statusCode", 200);
    return output(
        "mcp", RESPONSE, response.set("body", request.isArray() ? answers : answers.get(0)));
  }

  /** Tells one session's request ids from another's. The client sends it, so it is no identity. */
  private static String session(JsonNode request) {
    for (Map.Entry<String, JsonNode> header : request.path("headers").properties()) {
      if (header.getKey().equalsIgnoreCase("mcp-session-id")) {
        return header.getValue().asText();
      }
    }
    return "";
  }

  private static JsonNode masked(Decision decision, JsonNode sent) {
    JsonNode masked = decision.masked();
    return masked == null ? sent : masked.required("payload");
  }

  private static Iterable<JsonNode> messages(JsonNode body) {
    return body.isArray() ? body : List.of(body);
  }

  private static boolean isCall(JsonNode message) {
    return message.path("method").asText().equals("tools/call");
  }

  private static Reply output(String target, String key, ObjectNode value) {
    ObjectNode output = object().put("interceptorOutputVersion", "1.0");
    output.putObject(target).set(key, value);
    return Reply.ok(output);
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
