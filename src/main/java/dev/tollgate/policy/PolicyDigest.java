package dev.tollgate.policy;

import dev.tollgate.config.Setting;
import dev.tollgate.event.Json;
import dev.tollgate.text.Sha256;
import org.jspecify.annotations.Nullable;

/** Names a version of a policy, whatever its layout. Lazy, since a short command never asks. */
public final class PolicyDigest {
  private final Setting source;
  private volatile @Nullable String hex;

  PolicyDigest(Setting source) {
    this.source = source;
  }

  public String hex() {
    String known = hex;
    if (known == null) {
      known = Sha256.hex(Json.canonical(source.toJson()));
      hex = known;
    }
    return known;
  }
}
