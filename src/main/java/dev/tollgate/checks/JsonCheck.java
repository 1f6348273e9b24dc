package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.event.EventType;
import dev.tollgate.event.Part;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.ContentCheck;
import dev.tollgate.policy.Inspection;
import dev.tollgate.policy.LoadContext;
import dev.tollgate.policy.Verdict;
import dev.tollgate.shape.Measure;
import dev.tollgate.shape.Metric;
import dev.tollgate.shape.Outcome;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;

/** {@code check: json}: judges a model's output, or a tool call's arguments, as JSON. */
record JsonCheck(Measure measure, BigDecimal minScore) implements ContentCheck {
  private static final Set<EventType> USUAL = Set.of(EventType.LLM_OUTPUT);
  private static final Set<Part.Place> BACKGROUND =
      Set.of(Part.Place.HISTORY, Part.Place.SYSTEM, Part.Place.DEFINITION);

  static final CheckKind KIND =
      new CheckKind(
          "json",
          Action.BLOCK,
          List.of(
              new Option("metric", "string", "What to measure; json_schema or is_json by default."),
              new Option("schema", "object", "A JSON Schema, inline or the name of a file."),
              new Option("expected", "object", "An example, inline or the name of a file."),
              new Option("min_score", "number", "The lowest score that passes; 1 by default.")),
          JsonCheck::load);

  private static JsonCheck load(Setting control, LoadContext context) {
    Metric metric =
        control
            .get("metric")
            .map(name -> name.choice(Metric.class))
            .orElse(control.get("schema").isPresent() ? Metric.JSON_SCHEMA : Metric.IS_JSON);
    refuseUnless(metric == Metric.JSON_SCHEMA, control, "schema", "json_schema");
    refuseUnless(metric.needsExample(), control, "expected", "a score, such as schema_compliance");
    BigDecimal minScore = control.get("min_score").map(JsonCheck::fraction).orElse(BigDecimal.ONE);
    return new JsonCheck(measure(metric, control, context), minScore);
  }

  private static Measure measure(Metric metric, Setting control, LoadContext context) {
    if (metric == Metric.JSON_SCHEMA) {
      return Measure.schema(control.require("schema").inlined(context.folder()));
    }
    if (!metric.needsExample()) {
      return Measure.plain(metric);
    }
    Setting example = control.require("expected").inlined(context.folder());
    if (!example.isMap() && !example.isList()) {
      throw example.error("\"expected\" must be an object or an array.");
    }
    return Measure.example(metric, example.toJson());
  }

  private static void refuseUnless(boolean used, Setting control, String key, String metric) {
    if (!used && control.get(key).isPresent()) {
      throw control.require(key).error("\"" + key + "\" needs \"metric\" to be " + metric + ".");
    }
  }

  private static BigDecimal fraction(Setting setting) {
    BigDecimal value = setting.decimal();
    if (value.signum() < 0 || value.compareTo(BigDecimal.ONE) > 0) {
      throw setting.error("\"min_score\" must be from 0 to 1.");
    }
    return value;
  }

  @Override
  public Set<EventType> usualTypes() {
    return USUAL;
  }

  @Override
  public Verdict inspect(Part part, Inspection context) {
    if (BACKGROUND.contains(part.place())) {
      return Verdict.CLEAN;
    }
    List<String> texts = context.messages().textsOf(part);
    if (texts.isEmpty()) {
      return context.messages().speakFor(part)
          ? Verdict.CLEAN
          : verdict(Outcome.notJson("Not valid JSON: there is no text."));
    }
    Verdict worst = Verdict.CLEAN;
    double lowest = 1;
    for (String text : texts) {
      Outcome outcome = measure.of(text, context.deadline()::check);
      lowest = Math.min(lowest, outcome.score().shown());
      worst = worst.acts() ? worst : verdict(outcome);
    }
    return worst.scored(lowest);
  }

  private Verdict verdict(Outcome outcome) {
    Verdict verdict =
        outcome.score().reaches(minScore)
            ? Verdict.CLEAN
            : Verdict.violation(outcome.code(), outcome.message());
    return verdict.scored(outcome.score().shown());
  }
}
