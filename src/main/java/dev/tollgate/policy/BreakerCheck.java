package dev.tollgate.policy;

import dev.tollgate.ledger.Breakers;
import dev.tollgate.ledger.Counter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A check that counts other controls' refusals, and at its limit suspends their source. */
public record BreakerCheck(CounterCheck strikes, CounterCheck latch, long suspendMillis)
    implements Check {
  /** One pair for each combination of values, or none if there are too many. */
  public List<Breakers.Pair> pairs(Function<Attribute, List<String>> valuesOf) {
    List<Counter> counts = strikes.counters(valuesOf);
    List<Counter> latches = latch.counters(valuesOf);
    List<Breakers.Pair> pairs = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      pairs.add(new Breakers.Pair(counts.get(i), latches.get(i)));
    }
    return pairs;
  }
}
