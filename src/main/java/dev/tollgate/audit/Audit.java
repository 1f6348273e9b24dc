package dev.tollgate.audit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.config.ConfigException;
import dev.tollgate.decision.Answer;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The record of what was decided and changed. It keeps none until a way in says where it goes. */
public final class Audit {
  private static final String EMBEDDED_METRICS =
      """
      [{"Namespace":"Tollgate","Dimensions":[["Decision"]],\
      "Metrics":[{"Name":"Decisions","Unit":"Count"}]},\
      {"Namespace":"Tollgate","Dimensions":[[]],\
      "Metrics":[{"Name":"StoreErrors","Unit":"Count"},{"Name":"CheckFailures","Unit":"Count"},\
      {"Name":"DurationMs","Unit":"Milliseconds"}]}]\
      """;

  private record Output(
      Sink sink, boolean lines, boolean embedsMetrics, @Nullable Metrics metrics) {}

  private final Clock clock;
  private final AnswerLines answers = new AnswerLines();
  private volatile @Nullable Output output;

  public Audit(Clock clock) {
    this.clock = clock;
  }

  /** Reads {@code TOLLGATE_AUDIT}. */
  public static boolean isOn(Map<String, String> environment) {
    return switch (environment
        .getOrDefault("TOLLGATE_AUDIT", "")
        .strip()
        .toLowerCase(Locale.ROOT)) {
      case "", "on" -> true;
      case "off" -> false;
      default -> throw new ConfigException("TOLLGATE_AUDIT must be on or off.");
    };
  }

  /** For {@code serve}, which also keeps totals for Prometheus. */
  public void forServer(Sink sink, boolean lines) {
    output = new Output(sink, lines, false, new Metrics());
  }

  /** For Lambda. Alarms rest on the embedded metrics, so those are written even with lines off. */
  public void forLambda(Sink sink, boolean lines) {
    output = new Output(sink, lines, true, null);
  }

  /** For a command that changes something. */
  public void forCommand(Sink sink, boolean lines) {
    output = new Output(sink, lines, false, null);
  }

  /** Null except on {@code serve}. */
  public @Nullable String prometheus() {
    Output to = output;
    Metrics metrics = to == null ? null : to.metrics();
    return to == null || metrics == null ? null : metrics.prometheus(to.sink().lost());
  }

  /** Records a change to a key, policy, balance or suspension. No detail may be a secret. */
  public void change(String what, Map<String, String> details) {
    Output to = output;
    if (to != null && to.lines()) {
      Line line = new Line(clock.instant(), "change").text("change", what);
      to.sink().write(line.map("details", new TreeMap<>(details)).end());
    }
  }

  public Trace begin(@Nullable JsonNode event, @Nullable String keyId) {
    return new Trace(output == null ? Instant.EPOCH : clock.instant(), event, keyId);
  }

  /** Records an error that came before any event could be read. */
  public Answer refused(Answer error, @Nullable String keyId) {
    return end(begin(null, keyId), error);
  }

  /** Records the answer, and hands it back. */
  public Answer end(Trace trace, Answer answer) {
    Output to = output;
    if (to == null) {
      return answer;
    }
    Instant now = clock.instant();
    Measures measures = Measures.of(trace, answer, now);
    Metrics metrics = to.metrics();
    if (metrics != null) {
      metrics.add(measures);
    }
    if (to.lines() || to.embedsMetrics()) {
      byte[] line;
      try {
        line = line(to, now, measures, trace, answer);
      } catch (RuntimeException | VirtualMachineError failure) {
        // The event is charged by now, so its answer must go out, with the little that is sure.
        line =
            new Line(now, "incomplete")
                .text("decision", measures.decision())
                .text("cause", failure.getClass().getSimpleName())
                .end();
      }
      to.sink().write(line);
    }
    return answer;
  }

  private byte[] line(Output to, Instant now, Measures measures, Trace trace, Answer answer) {
    String kind = answer instanceof Answer.Failure ? "error" : "decision";
    Line line = new Line(now, to.lines() ? kind : "metrics");
    String millis = BigDecimal.valueOf(measures.micros(), 3).toPlainString();
    if (to.lines()) {
      answers.describe(line, trace, answer);
      line.raw("duration_ms", millis);
    }
    if (to.embedsMetrics()) {
      line.raw(
              "_aws",
              "{\"Timestamp\":"
                  + now.toEpochMilli()
                  + ",\"CloudWatchMetrics\":"
                  + EMBEDDED_METRICS
                  + "}")
          .text("Decision", measures.decision())
          .raw("Decisions", 1)
          .raw("StoreErrors", measures.storeErrors())
          .raw("CheckFailures", measures.checkFailures())
          .raw("DurationMs", millis);
    }
    return line.end();
  }
}
