package dev.tollgate.app;

import dev.tollgate.admin.AdminKey;
import dev.tollgate.api.Proxies;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an operator chooses. A flag wins over its environment variable.
 *
 * @param policy a policy file or a folder of them, in place of the built-in policies
 * @param table the DynamoDB table; without one, counters live in memory
 */
public record Settings(
    @Nullable Path policy,
    @Nullable String table,
    @Nullable AdminKey adminKey,
    Proxies proxies,
    @Nullable Path rules) {
  /** Settings that ask for no key and trust no proxy. */
  public Settings(@Nullable Path policy, @Nullable String table) {
    this(policy, table, null, Proxies.NONE, null);
  }

  /** An empty variable counts as unset, since templates often cannot leave one out. */
  public static Settings fromEnvironment(Map<String, String> environment) {
    String policy = environment.getOrDefault("TOLLGATE_POLICY", "");
    String table = environment.getOrDefault("TOLLGATE_TABLE", "");
    String rules = environment.getOrDefault("TOLLGATE_RULES", "");
    String adminKey = environment.getOrDefault("TOLLGATE_ADMIN_KEY", "");
    return new Settings(
        policy.isBlank() ? null : Path.of(policy),
        table.isBlank() ? null : table,
        adminKey.isEmpty() ? null : new AdminKey(adminKey),
        Proxies.parse(environment.getOrDefault("TOLLGATE_TRUSTED_PROXIES", "")),
        rules.isBlank() ? null : Path.of(rules));
  }

  /** These settings with {@code --policy}, if it was given. */
  public Settings withPolicy(@Nullable Path flag) {
    return flag == null ? this : new Settings(flag, table, adminKey, proxies, rules);
  }

  /** These settings with {@code --rules}, if it was given. */
  public Settings withRules(@Nullable Path flag) {
    return flag == null ? this : new Settings(policy, table, adminKey, proxies, flag);
  }

  /** These settings with {@code --table}, if it was given. */
  public Settings withTable(@Nullable String flag) {
    return flag == null ? this : new Settings(policy, flag, adminKey, proxies, rules);
  }
}
