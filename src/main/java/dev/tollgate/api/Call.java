package dev.tollgate.api;

import dev.tollgate.gate.Caller;
import dev.tollgate.work.Deadline;
import java.util.Map;
import java.util.Objects;

/** A request that was let in, with the values of its route's path parameters. */
record Call(Request request, Caller caller, Map<String, String> parameters) {
  String text() {
    return Body.text(request.body());
  }

  String parameter(String name) {
    return Objects.requireNonNull(parameters.get(name), name);
  }

  Deadline deadline() {
    return caller.deadline();
  }
}
