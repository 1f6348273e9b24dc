package dev.tollgate.app;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an operator chooses. A flag wins over its environment variable.
 *
 * @param policy a policy file or a folder of them, in place of the built-in policies
 * @param table the DynamoDB table; without one, counters live in memory
 */
public record Settings(@Nullable Path policy, @Nullable String table) {
  /** An empty variable counts as unset, since templates often cannot leave one out. */
  public static Settings fromEnvironment(Map<String, String> environment) {
    String policy = environment.getOrDefault("TOLLGATE_POLICY", "");
    String table = environment.getOrDefault("TOLLGATE_TABLE", "");
    return new Settings(policy.isBlank() ? null : Path.of(policy), table.isBlank() ? null : table);
  }

  /** These settings with {@code --policy}, if it was given. */
  public Settings withPolicy(@Nullable Path flag) {
    return flag == null ? this : new Settings(flag, table);
  }

  /** These settings with {@code --table}, if it was given. */
  public Settings withTable(@Nullable String flag) {
    return flag == null ? this : new Settings(policy, flag);
  }
}
