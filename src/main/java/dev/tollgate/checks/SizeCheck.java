package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.event.Event;
import dev.tollgate.event.EventType;
import dev.tollgate.event.Part;
import dev.tollgate.event.Text;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.ContentCheck;
import dev.tollgate.policy.Inspection;
import dev.tollgate.policy.Verdict;
import dev.tollgate.text.Repeats;
import dev.tollgate.text.TokenEstimate;
import dev.tollgate.text.Views;
import java.util.List;

/** {@code check: size}: too much text, too many tokens, or a flood of one character or word. */
record SizeCheck(long maxChars, long maxInput, long maxOutput, long maxRepeats)
    implements ContentCheck {
  private static final long ANY = Long.MAX_VALUE;

  static final CheckKind KIND =
      new CheckKind(
          "size",
          Action.BLOCK,
          List.of(
              new Option("max_chars", "integer", "The most characters in one part."),
              new Option("max_input_tokens", "integer", "The most tokens put before a model."),
              new Option("max_output_tokens", "integer", "The most tokens asked of a model."),
              new Option("max_repeats", "integer", "The longest run of one character or word.")),
          (control, context) -> {
            SizeCheck check =
                new SizeCheck(
                    limit(control, "max_chars"),
                    limit(control, "max_input_tokens"),
                    limit(control, "max_output_tokens"),
                    limit(control, "max_repeats"));
            if (check.equals(new SizeCheck(ANY, ANY, ANY, ANY))) {
              throw control.error("A size check needs at least one limit, such as \"max_chars\".");
            }
            return check;
          });

  private static long limit(Setting control, String key) {
    return control.get(key).map(most -> (long) most.integer(1, Integer.MAX_VALUE)).orElse(ANY);
  }

  @Override
  public Verdict inspect(Part part, Inspection context) {
    long chars = 0;
    for (Text text : part.texts()) {
      chars += text.value().codePointCount(0, text.value().length());
    }
    if (chars > maxChars) {
      return over("too_long", "The text has %d characters; the limit is %d.", chars, maxChars);
    }
    long input = maxInput == ANY ? 0 : inputTokens(part, context);
    if (input > maxInput) {
      return over(
          "too_many_tokens", "The input is about %d tokens; the limit is %d.", input, maxInput);
    }
    long output = maxOutput == ANY ? 0 : outputTokens(part, context.event());
    if (output > maxOutput) {
      return over(
          "too_many_tokens", "The output can be %d tokens; the limit is %d.", output, maxOutput);
    }
    long repeats = maxRepeats == ANY ? 0 : repeats(part);
    return repeats > maxRepeats
        ? over(
            "repeated_text",
            "One character or word comes %d times in a row; the limit is %d.",
            repeats,
            maxRepeats)
        : Verdict.CLEAN;
  }

  private static Verdict over(String code, String sentence, long found, long limit) {
    return Verdict.violation(code, sentence.formatted(found, limit));
  }

  /** A model call's input is all of its parts together. */
  private static long inputTokens(Part part, Inspection context) {
    if (context.event().type() == EventType.LLM_INPUT) {
      return context.inputTokens();
    }
    return part.type() == EventType.LLM_OUTPUT ? 0 : tokensOf(part);
  }

  private static long outputTokens(Part part, Event event) {
    if (event.type() != EventType.LLM_OUTPUT) {
      return event.outputCap() == null ? 0 : event.outputCap();
    }
    return event.usage() != null && event.usage().tokens() != null
        ? event.usage().tokens().output()
        : tokensOf(part);
  }

  private static long tokensOf(Part part) {
    return part.texts().stream().mapToLong(text -> TokenEstimate.of(text.value())).sum();
  }

  /** Escapes and encodings can break a run up, so the decoded views are read too. */
  private static long repeats(Part part) {
    long[] longest = {0};
    for (Text text : part.texts()) {
      longest[0] = Math.max(longest[0], Repeats.longest(text.value()));
      Views.forEach(
          text.value(),
          false,
          view -> longest[0] = Math.max(longest[0], Repeats.longest(view.text())));
    }
    return longest[0];
  }
}
