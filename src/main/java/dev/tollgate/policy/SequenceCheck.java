package dev.tollgate.policy;

import java.util.BitSet;
import java.util.List;

/** A check that acts on the event that completes its steps, in order and in time. */
public record SequenceCheck(
    String name, List<Condition> steps, long withinMillis, List<Attribute> per) implements Check {
  /** The steps that this event is. */
  public BitSet stepsOf(Facts facts) {
    BitSet matched = new BitSet();
    for (int i = 0; i < steps.size(); i++) {
      matched.set(i, steps.get(i).holds(facts));
    }
    return matched;
  }

  /** One trail for each combination of values, or none if there are too many. */
  public List<String> trails(Facts facts) {
    return CounterCheck.ids(name, steps.size() + " steps", per, each -> each.values().apply(facts));
  }
}
