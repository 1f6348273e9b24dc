package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.ledger.Limit;
import dev.tollgate.ledger.Unit;
import dev.tollgate.policy.Attribute;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.LoadContext;
import java.math.BigInteger;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that every counting check has. */
final class CounterOptions {
  static final Option PER = new Option("per", "array", "The attributes that split the counter.");
  static final Option COUNTER =
      new Option("counter", "string", "The counter's name; controls with the same one share it.");

  static final Option PRICE = new Option("price", "string", "The whole charge for each call.");

  private CounterOptions() {}

  /** Credits have no worth in tokens or money, so without a price a call costs one. */
  static @Nullable BigInteger price(Setting control, Unit unit) {
    return control
        .get("price")
        .map(price -> price.parsed(text -> Limit.amountIn(unit, text)))
        .orElse(unit.equals(Unit.CREDITS) ? BigInteger.ONE : null);
  }

  static String name(Setting control, LoadContext context) {
    return control
        .get("counter")
        .map(Setting::text)
        .orElse(context.policy() + "/" + context.control());
  }

  /** Sorted, so that the order in the file is no part of a counter's identity. */
  static List<Attribute> per(Setting control, LoadContext context) {
    return control.get("per").map(Setting::oneOrMore).orElse(List.of()).stream()
        .map(name -> context.attributes().named(name.text(), name))
        .distinct()
        .sorted(Comparator.comparing(Attribute::name))
        .toList();
  }

  static Limit limit(Setting control, ZoneId zone) {
    return control.require("limit").parsed(text -> Limit.parse(text, zone));
  }
}
