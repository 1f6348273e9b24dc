package dev.tollgate.checks;

import dev.tollgate.atr.Calibration;
import dev.tollgate.atr.RuleSet;
import dev.tollgate.policy.CheckKind;
import java.util.List;

/** The registry: one line for each kind of check. */
public final class Checks {
  private Checks() {}

  public static List<CheckKind> all(RuleSet rules, Calibration calibration) {
    return List.of(
        ThreatsCheck.kind(rules, calibration),
        SensitiveCheck.SECRETS,
        SensitiveCheck.PII,
        PatternsCheck.KIND,
        SizeCheck.KIND,
        AccessCheck.KIND,
        JsonCheck.KIND,
        RateCheck.KIND,
        BudgetCheck.KIND,
        CreditsCheck.KIND,
        ConcurrencyCheck.KIND,
        BreakerKind.KIND,
        SequenceKind.KIND);
  }
}
