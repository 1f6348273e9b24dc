package dev.tollgate.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.api.Errors;
import dev.tollgate.api.Peer;
import dev.tollgate.api.Query;
import dev.tollgate.api.Request;
import dev.tollgate.api.Response;
import dev.tollgate.event.Limits;
import dev.tollgate.gate.Room;
import dev.tollgate.integration.AgentCore;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An HTTP request as AWS wraps it for a function, and the wrapping that its answer needs. */
record Envelope(Kind kind, JsonNode json) {
  /** Every envelope has this key, and no event does. */
  static final String MARK = "requestContext";

  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** What AWS lets a function return, less an allowance for the envelope and its headers. */
  private static final Room ROOM = new Room(Limits.MAX_BYTES - 4_096, true);

  private static final Room ALB_ROOM = new Room(1_000_000 - 4_096, true);

  enum Kind {
    /** An Application Load Balancer. */
    ALB,
    /** Payload 1.0: a REST API, or an HTTP API that is set to it. */
    V1,
    /** Payload 2.0: an HTTP API or a function URL. */
    V2
  }

  /** For input marked {@link #MARK}. Null if it is no envelope, and so a direct invoke. */
  static @Nullable Envelope recognise(byte[] input) {
    JsonNode json;
    try {
      json = MAPPER.readTree(input);
    } catch (IOException notAnEnvelope) {
      return null; // Read as an event, it gets the error that names the place.
    }
    JsonNode context = json.path(MARK);
    if (context.has("elb")) {
      return new Envelope(Kind.ALB, json);
    }
    if (json.path("version").asText().equals("2.0") && context.has("http")) {
      return new Envelope(Kind.V2, json);
    }
    return json.has("httpMethod") ? new Envelope(Kind.V1, json) : null;
  }

  /**
   * The key that marks the input as no event, or "". Builds no tree, so that a direct invoke is not
   * parsed twice over.
   */
  static String mark(byte[] input) {
    try (JsonParser parser = MAPPER.createParser(input)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return "";
      }
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        if (key.equals(MARK) || key.equals(AgentCore.MARK)) {
          return key;
        }
        parser.nextToken();
        parser.skipChildren();
      }
      return "";
    } catch (IOException unreadable) {
      return ""; // Read as an event, it gets the error that names the place.
    }
  }

  Request request(Instant deadline) {
    JsonNode method =
        kind == Kind.V2 ? json.at("/requestContext/http/method") : json.path("httpMethod");
    Map<String, String> headers =
        pairs("headers", "multiValueHeaders", name -> name.toLowerCase(Locale.ROOT), text -> text);
    return new Request(
        method.asText(),
        path(),
        query(),
        headers,
        body(),
        deadline,
        kind == Kind.ALB ? ALB_ROOM : ROOM,
        peer());
  }

  private Peer peer() {
    JsonNode context = json.path("requestContext");
    JsonNode authorizer = context.path("authorizer");
    Map<String, String> claims = new LinkedHashMap<>();
    // A REST API's Lambda authorizer puts its context at the top; the other kinds nest theirs.
    for (String place : List.of("", "/lambda", "/claims", "/jwt/claims")) {
      for (Map.Entry<String, JsonNode> claim : authorizer.at(place).properties()) {
        if (claim.getValue().isValueNode() && !claim.getValue().isNull()) {
          claims.put(claim.getKey(), claim.getValue().asText());
        }
      }
    }
    return new Peer(
        context.at(kind == Kind.V2 ? "/http/sourceIp" : "/identity/sourceIp").textValue(), claims);
  }

  byte[] wrap(Response response) throws IOException {
    ObjectNode out = MAPPER.createObjectNode().put("statusCode", response.status());
    if (kind == Kind.ALB) {
      out.put("statusDescription", response.status() + " " + response.reason());
    }
    // A load balancer reads only the form of headers that it sent.
    if (kind == Kind.ALB && json.hasNonNull("multiValueHeaders")) {
      ObjectNode headers = out.putObject("multiValueHeaders");
      response.headers().forEach((name, value) -> headers.putArray(name).add(value));
    } else {
      response.headers().forEach(out.putObject("headers")::put);
    }
    out.put("isBase64Encoded", false).put("body", new String(response.body(), UTF_8));
    return MAPPER.writeValueAsBytes(out);
  }

  private String path() {
    return switch (kind) {
      case ALB -> json.path("path").asText();
      case V2 -> withoutStage(json.path("rawPath").asText());
      case V1 -> {
        String path = json.path("path").asText();
        yield withoutBasePath(json.has("version") ? withoutStage(path) : path);
      }
    };
  }

  private String withoutStage(String path) {
    String stage = "/" + json.at("/requestContext/stage").asText();
    // Behind a custom domain the stage is not in the path, and it may well be named v1.
    boolean named =
        path.startsWith(stage + "/") && (!stage.equals("/v1") || path.startsWith("/v1/v1/"));
    return named ? path.substring(stage.length()) : path;
  }

  /** A custom domain's base path is in the path, but not in the resource that matched. */
  private String withoutBasePath(String path) {
    String matched = json.path("resource").asText();
    for (Map.Entry<String, JsonNode> parameter : json.path("pathParameters").properties()) {
      String value = parameter.getValue().asText();
      matched =
          matched
              .replace("{" + parameter.getKey() + "+}", value)
              .replace("{" + parameter.getKey() + "}", value);
    }
    return matched.length() > 1 && path.endsWith(matched) ? matched : path;
  }

  private Map<String, String> query() {
    if (kind == Kind.V2) {
      return Query.parse(json.path("rawQueryString").asText(""));
    }
    UnaryOperator<String> decode = kind == Kind.ALB ? Query::decode : text -> text;
    return pairs("queryStringParameters", "multiValueQueryStringParameters", decode, decode);
  }

  /**
   * Joins the two forms in which AWS sends names and values. Of several values, the last counts.
   */
  private Map<String, String> pairs(
      String single, String multiple, UnaryOperator<String> name, UnaryOperator<String> value) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : json.path(single).properties()) {
      pairs.put(name.apply(entry.getKey()), value.apply(entry.getValue().asText()));
    }
    for (Map.Entry<String, JsonNode> entry : json.path(multiple).properties()) {
      for (JsonNode each : entry.getValue()) {
        pairs.put(name.apply(entry.getKey()), value.apply(each.asText()));
      }
    }
    return pairs;
  }

  private byte[] body() {
    JsonNode body = json.path("body");
    // Someone who writes an envelope by hand tends to put the event itself there.
    String text = body.isContainerNode() ? body.toString() : body.asText("");
    if (!json.path("isBase64Encoded").asBoolean()) {
      return text.getBytes(UTF_8);
    }
    try {
      return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      throw Errors.badBody("The envelope says that its body is base64, but it is not.");
    }
  }
}
