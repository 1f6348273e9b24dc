package dev.tollgate.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A reservation is {@code r1.POLICY.RANDOM}, with the policy's name in base64. Its hold is stored
 * under a digest of the whole string and the caller's key, so an altered one finds none.
 */
public final class Reservation {
  private static final String PREFIX = "r1.";
  private static final int LONGEST = 1_024;

  private Reservation() {}

  static String issue(String policy, String random) {
    String name = Base64.getUrlEncoder().withoutPadding().encodeToString(policy.getBytes(UTF_8));
    return PREFIX + name + "." + random;
  }

  /** The policy that a reservation claims to be from, which is known even if the store is down. */
  public static Optional<String> policyOf(String reservation) {
    int dot = reservation.lastIndexOf('.');
    if (!reservation.startsWith(PREFIX) || dot < PREFIX.length() || dot > LONGEST) {
      return Optional.empty();
    }
    try {
      byte[] name = Base64.getUrlDecoder().decode(reservation.substring(PREFIX.length(), dot));
      return Optional.of(new String(name, UTF_8));
    } catch (IllegalArgumentException altered) {
      return Optional.empty();
    }
  }

  static String holdId(String reservation, @Nullable String keyId) {
    return Digests.of(Arrays.asList(keyId, reservation));
  }
}
