package dev.tollgate.api;

import dev.tollgate.admin.AdminKey;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import dev.tollgate.gate.Grant;
import dev.tollgate.policy.Policies;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** {@code GET /v1/usage}: how the counters of one scope stand. */
record UsageRoute(Gate gate) {
  Response read(Call call) {
    // The admin asks about others, so its own address and claims do not narrow the question.
    Caller caller =
        AdminKey.ID.equals(call.caller().keyId()) ? call.caller().from(null) : call.caller();
    Grant grant = caller.grant();
    Map<String, String> values = new LinkedHashMap<>(call.request().query());
    String policy =
        Objects.requireNonNullElse(
            values.remove("policy"), grant == null ? Policies.DEFAULT : grant.policy());
    return Response.json(200, AnswerWriter.usage(gate.usage(policy, values, caller)));
  }
}
