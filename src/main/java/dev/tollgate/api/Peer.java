package dev.tollgate.api;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The other end of a request, as its transport knows it.
 *
 * @param address null behind a load balancer, which tells only {@code X-Forwarded-For}
 * @param claims those that an authorizer has verified
 */
public record Peer(@Nullable String address, Map<String, String> claims) {
  public static final Peer UNKNOWN = new Peer(null, Map.of());
}
