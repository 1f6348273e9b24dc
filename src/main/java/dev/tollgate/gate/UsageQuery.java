package dev.tollgate.gate;

import dev.tollgate.config.Suggestions;
import dev.tollgate.decision.Balance;
import dev.tollgate.event.Rejection;
import dev.tollgate.ledger.Counter;
import dev.tollgate.ledger.Demand;
import dev.tollgate.ledger.Ledger;
import dev.tollgate.ledger.Standing;
import dev.tollgate.ledger.Visit;
import dev.tollgate.policy.Control;
import dev.tollgate.policy.CounterCheck;
import dev.tollgate.policy.Policy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the counters that events with these attribute values would meet. */
final class UsageQuery {
  private UsageQuery() {}

  static List<Balance> run(Policy policy, Map<String, String> values, Ledger ledger, Visit visit) {
    Set<String> known = policy.attributes().names();
    for (String name : values.keySet()) {
      // A misspelt name would otherwise read as another counter, with nothing used.
      if (!known.contains(name)) {
        throw new Rejection(
            400,
            "invalid_query",
            "The policy has no attribute "
                + Rejection.quote(name)
                + "."
                + Suggestions.hint(name, known));
      }
    }
    List<Demand> demands = new ArrayList<>();
    for (Control control : policy.counters()) {
      if (control.check() instanceof CounterCheck check && control.condition().mayHold(values)) {
        for (Counter counter :
            check.counters(per -> Optional.ofNullable(values.get(per.name())).stream().toList())) {
          BigInteger none = BigInteger.ZERO;
          demands.add(
              new Demand(control.name(), counter, none, none, Demand.Basis.FINAL, false, false));
        }
      }
    }
    List<Balance> balances = new ArrayList<>();
    for (Standing standing : ledger.read(demands, visit)) {
      if (standing instanceof Standing.Unknown unknown) {
        throw new Rejection(503, Failures.CODE, "Usage could not be read. " + unknown.cause());
      }
      balances.add(Statement.balance((Standing.Counted) standing, false));
    }
    return balances;
  }
}
