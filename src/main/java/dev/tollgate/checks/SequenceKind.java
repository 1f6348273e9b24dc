package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.ledger.Limit;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.Condition;
import dev.tollgate.policy.LoadContext;
import dev.tollgate.policy.SequenceCheck;
import java.util.List;

/** {@code check: sequence}: stops chains such as "read a secret, then send something out". */
final class SequenceKind {
  private static final int MAX_STEPS = 16;

  static final CheckKind KIND =
      new CheckKind(
          "sequence",
          Action.BLOCK,
          List.of(
              new Option("steps", "array", "The steps in order, each a map as for when."),
              new Option("within", "string", "From the first step to the last; 1h if absent."),
              CounterOptions.PER),
          SequenceKind::create);

  private SequenceKind() {}

  private static SequenceCheck create(Setting control, LoadContext context) {
    Setting steps = control.require("steps");
    if (steps.items().size() < 2 || steps.items().size() > MAX_STEPS) {
      throw steps.error("A sequence has from 2 to " + MAX_STEPS + " steps.");
    }
    return new SequenceCheck(
        CounterOptions.name(control, context),
        steps.items().stream().map(step -> Condition.when(step, context.attributes())).toList(),
        control.get("within").map(time -> time.parsed(Limit::millis)).orElse(3_600_000L),
        CounterOptions.per(control, context));
  }
}
