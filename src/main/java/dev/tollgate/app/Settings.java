package dev.tollgate.app;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an operator chooses. A flag wins over its environment variable.
 *
 * @param policy a policy file or a folder of them, in place of the built-in policies
 */
public record Settings(@Nullable Path policy) {
  /** An empty variable counts as unset, since templates often cannot leave one out. */
  public static Settings fromEnvironment(Map<String, String> environment) {
    String policy = environment.getOrDefault("TOLLGATE_POLICY", "");
    return new Settings(policy.isBlank() ? null : Path.of(policy));
  }

  /** These settings with {@code --policy}, if it was given. */
  public Settings withPolicy(@Nullable Path flag) {
    return flag == null ? this : new Settings(flag);
  }
}
