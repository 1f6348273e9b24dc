package dev.tollgate.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import java.util.LinkedHashMap;
import java.util.Map;

/** An HTTP response, for any transport to carry. The body is UTF-8. */
@SuppressWarnings("ArrayRecordComponent") // The body is handed on, never copied.
public record Response(int status, Map<String, String> headers, byte[] body) {
  private static final Map<String, String> JSON = Map.of("Content-Type", "application/json");

  public static Response json(int status, byte[] body) {
    return new Response(status, JSON, body);
  }

  public static Response ok(JsonNode body) {
    return json(200, Json.asSent(body).getBytes(UTF_8));
  }

  /** The answer, under its own status and headers. */
  public static Response of(Answer answer) {
    return json(answer.status(), AnswerWriter.toBytes(answer)).with(answer.headers());
  }

  public static Response of(Rejection rejection) {
    return of(Answer.error(rejection));
  }

  public Response with(Map<String, String> moreHeaders) {
    Map<String, String> all = new LinkedHashMap<>(headers);
    all.putAll(moreHeaders);
    return new Response(status, all, body);
  }

  /** The words that follow the status in a status line. */
  public String reason() {
    return switch (status) {
      case 400 -> "Bad Request";
      case 401 -> "Unauthorized";
      case 402 -> "Payment Required";
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 405 -> "Method Not Allowed";
      case 409 -> "Conflict";
      case 413 -> "Content Too Large";
      case 429 -> "Too Many Requests";
      case 500 -> "Internal Server Error";
      case 503 -> "Service Unavailable";
      default -> status < 400 ? "OK" : "Error";
    };
  }
}
