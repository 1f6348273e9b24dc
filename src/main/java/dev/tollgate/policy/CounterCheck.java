package dev.tollgate.policy;

import dev.tollgate.decision.Reason;
import dev.tollgate.ledger.Counter;
import dev.tollgate.ledger.Digests;
import dev.tollgate.ledger.Quota;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A check that counts events against a quota. It only describes the counting; the gate charges all
 * of an event's counters together.
 *
 * @param name the counter's name, which controls may share
 * @param per the attributes that split the counter, in the order of their names
 * @param price the whole charge for each call, if it is fixed
 * @param warnAt the amount in use from which to alert
 * @param code the reason's code when the quota is used up
 */
public record CounterCheck(
    String name,
    Quota quota,
    List<Attribute> per,
    @Nullable BigInteger price,
    @Nullable BigInteger warnAt,
    Reason.Ground ground,
    String code)
    implements Check {
  /** The most counters that one control may split one event over. */
  public static final int MAX_SPLIT = 16;

  /** One counter for each combination of values, or none if there are too many. */
  public List<Counter> counters(Function<Attribute, List<String>> valuesOf) {
    List<Counter> counters = new ArrayList<>(1);
    for (String id : ids(name, quota.identity(), per, valuesOf)) {
      counters.add(new Counter(id, quota));
    }
    return counters;
  }

  static List<String> ids(
      String name, String kind, List<Attribute> per, Function<Attribute, List<String>> valuesOf) {
    List<List<@Nullable String>> identities = List.of(List.of(name, kind));
    for (Attribute attribute : per) {
      List<String> values = valuesOf.apply(attribute);
      if (identities.size() * values.size() > MAX_SPLIT) {
        return List.of();
      }
      List<List<@Nullable String>> longer = new ArrayList<>();
      for (List<@Nullable String> identity : identities) {
        for (int i = 0; i < Math.max(1, values.size()); i++) {
          List<@Nullable String> extended = new ArrayList<>(identity);
          extended.add(attribute.name());
          extended.add(values.isEmpty() ? null : values.get(i));
          longer.add(extended);
        }
      }
      identities = longer;
    }
    List<String> ids = new ArrayList<>(identities.size());
    identities.forEach(identity -> ids.add(Digests.of(identity)));
    return ids;
  }
}
