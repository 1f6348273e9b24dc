package dev.tollgate.audit;

import dev.tollgate.decision.Action;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** Totals since the process started. Every series exists from the start, so none can be added. */
final class Metrics {
  private static final long[] BOUNDS_MICROS = {
    100, 250, 1_000, 2_500, 10_000, 25_000, 100_000, 250_000, 1_000_000, 5_000_000
  };
  private static final String DURATION = "tollgate_decision_duration_seconds";

  private final Map<String, LongAdder> decisions = new LinkedHashMap<>();
  private final LongAdder[] buckets =
      Stream.generate(LongAdder::new).limit(BOUNDS_MICROS.length + 1L).toArray(LongAdder[]::new);
  private final LongAdder micros = new LongAdder();
  private final LongAdder storeErrors = new LongAdder();
  private final LongAdder checkFailures = new LongAdder();

  Metrics() {
    for (Action action : Action.values()) {
      decisions.put(action.wireName(), new LongAdder());
    }
    decisions.put(Measures.ERROR, new LongAdder());
  }

  void add(Measures measures) {
    Objects.requireNonNull(decisions.get(measures.decision())).increment();
    int bucket = 0;
    while (bucket < BOUNDS_MICROS.length && measures.micros() > BOUNDS_MICROS[bucket]) {
      bucket++;
    }
    buckets[bucket].increment();
    micros.add(measures.micros());
    storeErrors.add(measures.storeErrors());
    checkFailures.add(measures.checkFailures());
  }

  String prometheus(long lostLines) {
    StringBuilder out = new StringBuilder();
    describe(out, "tollgate_decisions_total", "counter", "Answers, by decision.");
    decisions.forEach(
        (name, count) ->
            out.append("tollgate_decisions_total{decision=\"" + name + "\"} " + count + "\n"));
    counter(
        out,
        "tollgate_store_errors_total",
        "Answers for which the store failed.",
        storeErrors.sum());
    counter(
        out, "tollgate_check_failures_total", "Checks that could not finish.", checkFailures.sum());
    counter(
        out, "tollgate_audit_lines_lost_total", "Audit lines that stdout did not take.", lostLines);
    describe(out, DURATION, "histogram", "The time to judge an event.");
    long count = 0;
    for (int i = 0; i < buckets.length; i++) {
      count += buckets[i].sum();
      String bound = i < BOUNDS_MICROS.length ? seconds(BOUNDS_MICROS[i]) : "+Inf";
      out.append(DURATION + "_bucket{le=\"" + bound + "\"} " + count + "\n");
    }
    out.append(DURATION + "_sum " + seconds(micros.sum()) + "\n");
    return out.append(DURATION + "_count " + count + "\n").toString();
  }

  private static String seconds(long micros) {
    return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
  }

  private static void counter(StringBuilder out, String name, String help, long value) {
    describe(out, name, "counter", help);
    out.append(name + " " + value + "\n");
  }

  private static void describe(StringBuilder out, String name, String type, String help) {
    out.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
  }
}
