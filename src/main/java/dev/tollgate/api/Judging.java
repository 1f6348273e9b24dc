package dev.tollgate.api;

import dev.tollgate.decision.Answer;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.decision.Decision;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Gate;

/** The routes that take events and give decisions. */
final class Judging {
  private final Gate gate;

  Judging(Gate gate) {
    this.gate = gate;
  }

  /** 200 whatever was decided. A lone event that could not be judged gets its error's status. */
  Response evaluate(Call call) {
    String text = call.text();
    if (!Batch.isBatch(text)) {
      Answer answer = gate.judge(Json.parse(text), call.caller());
      return Response.json(
          answer instanceof Decision ? 200 : answer.status(), AnswerWriter.toBytes(answer));
    }
    return Response.json(200, Batch.answer(text, gate, call.caller()));
  }

  Response enforce(Call call) {
    String text = call.text();
    if (Batch.isBatch(text)) {
      throw Rejection.badEvent("/v1/enforce takes one event. Send an array to /v1/evaluate.");
    }
    return Response.of(gate.judge(Json.parse(text), call.caller()));
  }
}
