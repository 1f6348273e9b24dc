package dev.tollgate.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** The routes that take events and give decisions. */
final class Judging {
  private final Gate gate;
  private final Clock clock;

  Judging(Gate gate, Clock clock) {
    this.clock = clock;
    this.gate = gate;
  }

  /** 200 whatever was decided. A lone event that could not be judged gets its error's status. */
  Response evaluate(Request request) {
    String text = Body.text(request.body());
    if (!Batch.isBatch(text)) {
      Answer answer = judge(Json.parse(text), request);
      return Response.json(
          answer instanceof Decision ? 200 : answer.status(), AnswerWriter.toBytes(answer));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write('[');
    for (Answer answer : Batch.judge(text, event -> judge(event, request))) {
      if (out.size() > 1) {
        out.write(',');
      }
      out.writeBytes(AnswerWriter.toBytes(answer));
    }
    out.write(']');
    return Response.json(200, out.toByteArray());
  }

  Response enforce(Request request) {
    String text = Body.text(request.body());
    if (Batch.isBatch(text)) {
      throw Rejection.badEvent("/v1/enforce takes one event. Send an array to /v1/evaluate.");
    }
    return Response.of(judge(Json.parse(text), request));
  }

  private Answer judge(JsonNode event, Request request) {
    Instant deadline = request.deadline();
    Caller caller =
        deadline == null
            ? Caller.trusted()
            : Caller.trusted(gate.deadlineIn(Duration.between(clock.instant(), deadline)));
    return gate.judge(event, caller);
  }
}
