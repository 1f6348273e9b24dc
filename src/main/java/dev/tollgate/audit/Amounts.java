package dev.tollgate.audit;

import dev.tollgate.ledger.Unit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What one event did to tokens and money. Of several counters in a unit, the largest sum counts.
 */
public final class Amounts {
  /** Why an amount is on the line, and how it bears on spend. */
  public enum Kind {
    HELD(1),
    SETTLED(1),
    /** The hold that a settlement replaced. */
    RELEASED(-1),
    RECORDED(1),
    REPLAYED(0);

    private final BigDecimal sign;

    Kind(int sign) {
      this.sign = BigDecimal.valueOf(sign);
    }
  }

  private final Map<Kind, Map<String, BigDecimal>> byKind = new EnumMap<>(Kind.class);
  private boolean storeFailed;

  public void add(Kind kind, Unit unit, BigInteger amount) {
    if (!unit.equals(Unit.REQUESTS)) {
      byKind
          .computeIfAbsent(kind, unused -> new LinkedHashMap<>())
          .merge(unit.name(), unit.decimal(amount), BigDecimal::max);
    }
  }

  /** The settlement was worked out, but this event did not complete it. */
  public void unsettled() {
    byKind.remove(Kind.SETTLED);
    byKind.remove(Kind.RELEASED);
  }

  public void storeFailed() {
    storeFailed = true;
  }

  boolean hasStoreFailed() {
    return storeFailed;
  }

  Map<Kind, Map<String, BigDecimal>> byKind() {
    return byKind;
  }

  /** The net change in each unit, so that a sum over lines counts each call once. */
  Map<String, BigDecimal> spend() {
    Map<String, BigDecimal> net = new LinkedHashMap<>();
    byKind.forEach(
        (kind, sums) ->
            sums.forEach((unit, sum) -> net.merge(unit, sum.multiply(kind.sign), BigDecimal::add)));
    return net;
  }
}
