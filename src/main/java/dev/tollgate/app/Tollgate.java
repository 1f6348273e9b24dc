package dev.tollgate.app;

import dev.tollgate.api.Routes;
import dev.tollgate.dynamo.DynamoStore;
import dev.tollgate.gate.Gate;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.PolicyLoader;
import dev.tollgate.store.MemoryStore;
import dev.tollgate.store.Store;
import java.nio.file.Path;
import java.time.Clock;

/** A running Tollgate: what the command line, the server and the Lambda handler each start. */
public record Tollgate(Gate gate, Routes routes, Store store) {
  /** Throws a {@link dev.tollgate.config.ConfigException} if a setting cannot be used. */
  public static Tollgate start(Settings settings, Clock clock) {
    Path own = settings.policy();
    Policies policies = own == null ? BuiltIns.POLICIES : Policies.load(own, policyLoader());
    String table = settings.table();
    Store store = table == null ? MemoryStore.sizedToHeap() : DynamoStore.open(table, clock);
    Gate gate = new Gate(policies, clock);
    return new Tollgate(gate, new Routes(gate, clock, BuiltIns.RULES.size()), store);
  }

  /** Loads policies as {@link #start} does, with every kind of check. */
  public static PolicyLoader policyLoader() {
    return new PolicyLoader(BuiltIns.CHECKS);
  }
}
