package dev.tollgate.api;

import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.gate.Gate;
import dev.tollgate.policy.Policies;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** {@code GET /v1/usage}: how the counters of one scope stand. */
record UsageRoute(Gate gate, Callers callers) {
  Response read(Request request) {
    Map<String, String> values = new LinkedHashMap<>(request.query());
    String policy = Objects.requireNonNullElse(values.remove("policy"), Policies.DEFAULT);
    return Response.json(200, AnswerWriter.usage(gate.usage(policy, values, callers.of(request))));
  }
}
