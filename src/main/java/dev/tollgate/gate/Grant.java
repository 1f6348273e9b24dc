package dev.tollgate.gate;

import dev.tollgate.event.Rejection;
import java.util.List;
import java.util.Map;

/** What a key allows: one policy, fixed scope values, and the scope keys that it may add. */
public record Grant(String policy, Map<String, String> scope, List<String> maySet) {
  void requirePolicy(String named) {
    if (!policy.equals(named)) {
      throw outOfBounds("This key cannot use the policy " + Rejection.quote(named) + ".");
    }
  }

  void requireAllowed(String key, String value) {
    String pinned = scope.get(key);
    if (pinned == null ? !maySet.contains(key) && !maySet.contains("*") : !pinned.equals(value)) {
      throw outOfBounds("This key cannot set " + Rejection.quote(key) + " in the scope.");
    }
  }

  static Rejection outOfBounds(String message) {
    return new Rejection(403, "forbidden", message);
  }
}
