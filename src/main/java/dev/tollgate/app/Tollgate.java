package dev.tollgate.app;

import dev.tollgate.api.Routes;
import dev.tollgate.gate.Gate;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.PolicyLoader;
import java.nio.file.Path;
import java.time.Clock;

/** A running Tollgate: what the command line, the server and the Lambda handler each start. */
public record Tollgate(Gate gate, Routes routes) {
  /** Throws a {@link dev.tollgate.config.ConfigException} if a setting cannot be used. */
  public static Tollgate start(Settings settings, Clock clock) {
    Path own = settings.policy();
    Policies policies = own == null ? BuiltIns.POLICIES : Policies.load(own, policyLoader());
    Gate gate = new Gate(policies, clock);
    return new Tollgate(gate, new Routes(gate, clock, BuiltIns.RULES.size()));
  }

  /** Loads policies as {@link #start} does, with every kind of check. */
  public static PolicyLoader policyLoader() {
    return new PolicyLoader(BuiltIns.CHECKS);
  }
}
