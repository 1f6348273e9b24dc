package dev.tollgate.ledger;

import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that an event asks of one counter. Controls that share a counter charge it once, with the
 * largest of their amounts, and each holds it to its own limit.
 *
 * @param main the demand with the largest amount
 * @param most the most that may be in use beforehand, or null if nothing is enforced
 */
record Charge(Key key, Demand main, @Nullable BigInteger most, List<Demand> demands) {
  static List<Charge> of(List<Demand> demands, long now) {
    Map<String, List<Demand>> byCounter = new LinkedHashMap<>();
    for (Demand demand : demands) {
      byCounter.computeIfAbsent(demand.counter().id(), id -> new ArrayList<>(1)).add(demand);
    }
    List<Charge> charges = new ArrayList<>(byCounter.size());
    for (List<Demand> sharing : byCounter.values()) {
      charges.add(merged(sharing, now));
    }
    return charges;
  }

  private static Charge merged(List<Demand> sharing, long now) {
    Demand main = sharing.get(0);
    for (Demand demand : sharing) {
      int larger = demand.amount().compareTo(main.amount());
      main = larger > 0 || (larger == 0 && isTighter(demand, main)) ? demand : main;
    }
    BigInteger most = null;
    List<Demand> raised = new ArrayList<>(sharing.size());
    for (Demand own : sharing) {
      Demand demand =
          new Demand(
              own.control(),
              own.counter(),
              main.amount(),
              own.needed().max(main.amount()),
              main.basis(),
              own.enforced(),
              own.failsOpen());
      raised.add(demand);
      if (demand.enforced() && demand.needed().signum() > 0) {
        most = most == null ? demand.most() : most.min(demand.most());
      }
    }
    return new Charge(main.counter().key(now), main, most, raised);
  }

  /** A shared bucket has one rate of refill, which is that of the tightest enforced limit. */
  private static boolean isTighter(Demand one, Demand other) {
    return one.enforced() == other.enforced()
        ? amountOf(one).compareTo(amountOf(other)) < 0
        : one.enforced();
  }

  private static BigInteger amountOf(Demand demand) {
    return demand.counter().quota().limit().amount();
  }

  Counter counter() {
    return main.counter();
  }

  boolean isHeld() {
    return main.basis() != Demand.Basis.FINAL;
  }

  /** Whether there is nothing to write, and the counter only has to have room. */
  boolean onlyLooks() {
    return !isHeld() && main.amount().signum() == 0;
  }

  boolean failsOpen() {
    return demands.stream().allMatch(Demand::failsOpen);
  }

  Meter.Move move() {
    return new Meter.Move(main.amount(), isHeld() ? main.amount() : BigInteger.ZERO);
  }

  Reading read(Item item, long now) {
    return counter().quota().meter.read(item, now);
  }

  boolean isFull(Item item, long now) {
    return most != null && read(item, now).load().compareTo(most) > 0;
  }
}
