package dev.tollgate.gate;

import dev.tollgate.event.Event;
import dev.tollgate.ledger.Reservation;
import dev.tollgate.policy.Policy;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Holds a caller to the policy and scope that its key and its origin give it. */
final class Pinning {
  private Pinning() {}

  /** The name of the policy that the caller's key fixes, or else of the one that it asked for. */
  static @Nullable String policy(Event event, Caller caller) {
    Grant grant = caller.grant();
    if (grant == null) {
      return event.policy();
    }
    Optional.ofNullable(event.policy()).ifPresent(grant::requirePolicy);
    Optional.ofNullable(event.reservation())
        .flatMap(Reservation::policyOf)
        .ifPresent(grant::requirePolicy);
    return grant.policy();
  }

  static Event scoped(Event event, Policy policy, Caller caller) {
    Grant grant = caller.grant();
    if (grant != null) {
      event.scope().forEach(grant::requireAllowed);
    } else if (policy.scopeFrom().isEmpty()) {
      return event;
    }
    return event.withScope(pinned(event.scope(), policy, caller));
  }

  /** The values of a usage query, narrowed to counters that the caller's own events could meet. */
  static Map<String, String> query(Map<String, String> asked, Policy policy, Caller caller) {
    Map<String, String> values = pinned(asked, policy, caller);
    Grant grant = caller.grant();
    String keyId = caller.keyId();
    if (grant != null && keyId != null) {
      Set<String> known = policy.attributes().names();
      asked.forEach(
          (name, value) -> {
            if (policy.attributes().isScopeKey(name)) {
              grant.requireAllowed(name, value);
            }
          });
      if (!asked.getOrDefault("key", keyId).equals(keyId)) {
        throw Grant.outOfBounds("A key reads only its own usage.");
      }
      values.keySet().removeIf(name -> !known.contains(name) && !asked.containsKey(name));
      values.put("key", keyId);
    }
    return values;
  }

  private static Map<String, String> pinned(
      Map<String, String> sent, Policy policy, Caller caller) {
    Map<String, String> scope = new LinkedHashMap<>(sent);
    Origin origin = caller.origin();
    if (origin != null) {
      // Where the source has no value, the event's own goes too.
      policy
          .scopeFrom()
          .forEach((key, source) -> scope.compute(key, (same, claimed) -> origin.valueOf(source)));
    }
    Grant grant = caller.grant();
    if (grant != null) {
      scope.putAll(grant.scope());
    }
    return scope;
  }
}
