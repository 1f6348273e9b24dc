package dev.tollgate.api;

import dev.tollgate.admin.AdminKey;
import dev.tollgate.admin.ApiKey;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Origin;
import dev.tollgate.work.Deadline;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says who is behind a request. */
record Callers(Clock clock, @Nullable Admin admin, Proxies proxies) {
  private static final String BEARER = "Bearer ";

  /** A caller whom the transport itself has admitted. */
  Caller trusted(Request request) {
    Instant deadline = request.deadline();
    Caller caller =
        deadline == null
            ? Caller.trusted()
            : Caller.trusted(Deadline.after(clock, Duration.between(clock.instant(), deadline)));
    return caller.within(request.room());
  }

  /** The caller of an HTTP request, or a 401, 403 or 503 {@link Rejection}. */
  Caller admit(Request request, Route.Access access) {
    Peer peer = request.peer();
    String address = proxies.source(peer.address(), request.header("x-forwarded-for"));
    Caller caller = trusted(request).from(new Origin(peer.claims(), address));
    if (admin == null || access == Route.Access.ANYONE) {
      return caller;
    }
    List<String> shown = shownKeys(request);
    for (String text : shown) {
      if (admin.key().is(text)) {
        return caller.showing(AdminKey.ID, null);
      }
      ApiKey key = admin.keys().verify(text, caller.deadline()).orElse(null);
      if (key != null) {
        if (access == Route.Access.ADMIN) {
          throw new Rejection(403, "forbidden", "Only the admin key reaches this route.");
        }
        return caller.showing(key.id(), key.grant());
      }
    }
    throw new Rejection(
        401,
        "unauthorized",
        shown.isEmpty()
            ? "Send a key as Authorization: Bearer, or as x-api-key."
            : "The key is unknown or revoked.");
  }

  /** Both are tried, since a gateway in front may use either header for a token of its own. */
  private static List<String> shownKeys(Request request) {
    List<String> shown = new ArrayList<>(2);
    String authorization = request.header("authorization");
    if (authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      shown.add(authorization.substring(BEARER.length()).strip());
    }
    String apiKey = request.header("x-api-key");
    if (apiKey != null) {
      shown.add(apiKey.strip());
    }
    return shown;
  }
}
