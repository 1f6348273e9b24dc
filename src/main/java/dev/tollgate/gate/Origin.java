package dev.tollgate.gate;

import dev.tollgate.policy.Policy;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the transport has verified about an HTTP caller.
 *
 * @param claims those of API Gateway's authorizer
 */
public record Origin(Map<String, String> claims, @Nullable String address) {
  /** The value of a source in a policy's {@code scope_from}. */
  @Nullable String valueOf(String source) {
    return source.startsWith(Policy.CLAIMS)
        ? claims.get(source.substring(Policy.CLAIMS.length()))
        : address;
  }
}
