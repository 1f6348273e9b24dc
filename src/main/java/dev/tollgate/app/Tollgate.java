package dev.tollgate.app;

import dev.tollgate.admin.AdminKey;
import dev.tollgate.admin.Credits;
import dev.tollgate.admin.Keys;
import dev.tollgate.admin.StoredPolicies;
import dev.tollgate.api.Admin;
import dev.tollgate.api.Routes;
import dev.tollgate.atr.RuleFile;
import dev.tollgate.atr.RuleSet;
import dev.tollgate.audit.Audit;
import dev.tollgate.checks.Checks;
import dev.tollgate.config.ConfigException;
import dev.tollgate.dynamo.DynamoStore;
import dev.tollgate.gate.Gate;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.PolicyLoader;
import dev.tollgate.store.MemoryStore;
import dev.tollgate.store.Store;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;

/** A running Tollgate: what the command line, the server and the Lambda handler each start. */
public record Tollgate(Gate gate, Routes routes, Store store, Keys keys, Credits credits) {
  /** Throws a {@link dev.tollgate.config.ConfigException} if a setting cannot be used. */
  public static Tollgate start(Settings settings, Clock clock) {
    return start(settings, clock, warning -> System.err.println("tollgate: " + warning));
  }

  public static Tollgate start(Settings settings, Clock clock, Consumer<String> warnings) {
    RuleSet rules = rules(settings, warnings);
    Path own = settings.policy();
    Policies policies;
    if (own != null) {
      policies = Policies.load(own, policyLoader(rules));
    } else {
      policies =
          settings.rules() == null ? BuiltIns.POLICIES : BuiltIns.policies(policyLoader(rules));
    }
    String table = settings.table();
    Store store = table == null ? MemoryStore.sizedToHeap() : DynamoStore.open(table, clock);
    return assemble(settings, rules, policies, store, clock);
  }

  /** The built-in rules, and those of the settings. */
  public static RuleSet rules(Settings settings, Consumer<String> warnings) {
    Path folder = settings.rules();
    if (folder == null) {
      return BuiltIns.RULES;
    }
    List<RuleFile> files = RuleFile.readAll(List.of(folder), true);
    files.forEach(file -> file.warnings().forEach(warnings));
    return BuiltIns.RULES.with(RuleSet.of(files));
  }

  /** Starts on these policies and this store, in place of those that the settings name. */
  public static Tollgate assemble(Settings settings, Policies files, Store store, Clock clock) {
    return assemble(settings, BuiltIns.RULES, files, store, clock);
  }

  private static Tollgate assemble(
      Settings settings, RuleSet rules, Policies files, Store store, Clock clock) {
    Audit audit = new Audit(clock);
    Keys keys = new Keys(store, clock, audit::change);
    AdminKey adminKey = settings.adminKey();
    StoredPolicies stored =
        adminKey == null
            ? null
            : new StoredPolicies(store, clock, policyLoader(rules), audit::change);
    Gate gate =
        new Gate(stored == null ? files : files.overriddenBy(stored::find), store, clock, audit);
    Credits credits = new Credits(gate, store, clock);
    Admin admin =
        adminKey == null || stored == null
            ? null
            : new Admin(adminKey, keys, stored, credits, BuiltIns.CHECKS);
    Routes routes = new Routes(gate, clock, rules.size(), admin, settings.proxies());
    return new Tollgate(gate, routes, store, keys, credits);
  }

  public Audit audit() {
    return gate.audit();
  }

  /** The policies whose counters would serve only this process, and end with it. */
  public List<String> countingInMemory() {
    return store.isLocal() ? gate.policies().keepingState() : List.of();
  }

  /** For a process that is one of many, or short-lived: there, memory would limit nothing. */
  public Tollgate requiringTable(String where) {
    List<String> forgetful = countingInMemory();
    if (!forgetful.isEmpty()) {
      throw new ConfigException(
          "The policy \"%s\" keeps state, so %s it needs a table. Set TOLLGATE_TABLE."
              .formatted(forgetful.get(0), where));
    }
    return store.isLocal() ? new Tollgate(gate, routes.forgetful(), store, keys, credits) : this;
  }

  /** Loads policies as {@link #start} does, with every kind of check. */
  public static PolicyLoader policyLoader() {
    return policyLoader(BuiltIns.RULES);
  }

  public static PolicyLoader policyLoader(RuleSet rules) {
    return new PolicyLoader(Checks.all(rules, BuiltIns.CALIBRATION), BuiltIns::prices);
  }
}
