package dev.tollgate.decision;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Rejection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one event gets: a decision, or an error if it could not be judged. */
public sealed interface Answer permits Decision, Answer.Failure {
  /** The event's id, as it was sent. */
  @Nullable JsonNode id();

  boolean allowed();

  /** The HTTP status that stands for this answer. */
  int status();

  /** The HTTP headers that go with the status. */
  default Map<String, String> headers() {
    return Map.of();
  }

  static Failure error(Rejection rejection) {
    return error(null, rejection);
  }

  static Failure error(@Nullable JsonNode id, Rejection rejection) {
    return new Failure(id, rejection.status(), rejection.code(), rejection.message());
  }

  static Failure error(int status, String code, String message) {
    return new Failure(null, status, code, message);
  }

  /** An error in place of a decision. It never allows. */
  record Failure(@Nullable JsonNode id, int status, String code, String message) implements Answer {
    @Override
    public boolean allowed() {
      return false;
    }
  }
}
