package dev.tollgate.admin;

import dev.tollgate.config.ConfigException;
import dev.tollgate.text.Sha256;
import java.security.MessageDigest;

/** The operator's key. Only its hash is kept, so no message or dump can show it. */
public final class AdminKey {
  /** What stands for it wherever a key's id would. */
  public static final String ID = "admin";

  private static final int SHORTEST = 32;
  private final byte[] hash;

  public AdminKey(String key) {
    if (key.strip().length() < SHORTEST) {
      throw new ConfigException(
          "TOLLGATE_ADMIN_KEY must have " + SHORTEST + " characters or more.");
    }
    this.hash = Sha256.of(key.strip());
  }

  public boolean is(String shown) {
    return MessageDigest.isEqual(hash, Sha256.of(shown));
  }
}
