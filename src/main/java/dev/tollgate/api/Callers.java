package dev.tollgate.api;

import dev.tollgate.gate.Caller;
import dev.tollgate.work.Deadline;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Says who is behind a request. */
record Callers(Clock clock) {
  Caller of(Request request) {
    Instant deadline = request.deadline();
    Caller caller =
        deadline == null
            ? Caller.trusted()
            : Caller.trusted(Deadline.after(clock, Duration.between(clock.instant(), deadline)));
    return caller.within(request.room());
  }
}
