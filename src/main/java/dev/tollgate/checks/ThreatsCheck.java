package dev.tollgate.checks;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.re2j.Pattern;
import dev.tollgate.atr.Calibration;
import dev.tollgate.atr.Evidence;
import dev.tollgate.atr.Rule;
import dev.tollgate.atr.RuleSet;
import dev.tollgate.atr.Scanner;
import dev.tollgate.atr.Sensitivity;
import dev.tollgate.atr.Threat;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Finding;
import dev.tollgate.event.Part;
import dev.tollgate.mask.Sightings;
import dev.tollgate.match.Span;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.ContentCheck;
import dev.tollgate.policy.Inspection;
import dev.tollgate.policy.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** {@code check: threats}: judges text against the threat rules. */
record ThreatsCheck(String control, Scanner scanner, Sensitivity sensitivity, List<Pattern> ignore)
    implements ContentCheck {

  static CheckKind kind(RuleSet rules, Calibration builtIn) {
    return new CheckKind(
        "threats",
        Action.BLOCK,
        List.of(
            new Option("min_severity", "string", "Run only rules of at least this severity."),
            new Option("categories", "array", "Run only rules of these categories."),
            new Option("maturity", "array", "Run only rules of these maturities."),
            new Option("rules", "array", "Run only the rules with these ids."),
            new Option("except", "array", "Do not run the rules with these ids."),
            new Option("sensitivity", "integer", "Which findings act, from 1 (few) to 4 (all)."),
            new Option(
                "calibration", "object", "Counts from your own harmless traffic, or their file."),
            new Option("ignore", "array", "Only log findings inside these regular expressions.")),
        (control, context) ->
            new ThreatsCheck(
                context.control(),
                rules.select(RuleSelection.of(control, rules.rules())),
                new Sensitivity(
                    control
                        .get("calibration")
                        .map(
                            own ->
                                new Calibration().add(builtIn).add(own.inlined(context.folder())))
                        .orElse(builtIn),
                    control.get("sensitivity").map(level -> level.integer(1, 4)).orElse(2)),
                control.get("ignore").map(IgnoredText::compile).orElse(List.of())));
  }

  @Override
  public Verdict inspect(Part part, Inspection context) {
    List<Threat> threats = scanner.scan(part, context.budget());
    JsonNode trace = part.place() == Part.Place.OWN ? context.event().trace() : null;
    List<Scanner.Breach> breaches = trace == null ? List.of() : scanner.scan(trace);
    return threats.isEmpty() && breaches.isEmpty()
        ? Verdict.CLEAN
        : judge(part, threats, breaches, context);
  }

  private Verdict judge(
      Part part, List<Threat> threats, List<Scanner.Breach> breaches, Inspection context) {
    IgnoredText ignored = new IgnoredText(ignore, context.deadline());
    long length = part.length();
    List<Finding> acting = new ArrayList<>();
    List<Finding> logged = new ArrayList<>();
    for (Threat threat : threats) {
      Evidence shown = threat.evidence().get(0);
      Span span = shown.span();
      boolean acts = false;
      for (int i = 0; i < threat.evidence().size() && !acts; i++) {
        Evidence evidence = threat.evidence().get(i);
        Span outside =
            sensitivity.acts(threat.rule(), evidence, part.type(), length)
                ? ignored.firstOutside(evidence)
                : null;
        acts = outside != null;
        // A finding that the text as sent supports is never reported as coming from a view.
        if (outside != null && (evidence.via() == null) == (shown.via() == null)) {
          shown = evidence;
          span = outside;
        }
      }
      (acts ? acting : logged).add(finding(threat.rule(), shown, span, context.sightings()));
    }
    for (Scanner.Breach breach : breaches) {
      Rule rule = breach.rule();
      String pointer = "/trace/spans/" + breach.span();
      acting.add(
          new Finding(
              control,
              rule.id(),
              rule.title(),
              rule.severity(),
              rule.category(),
              pointer,
              "",
              null,
              null,
              null));
    }
    return Verdict.of("threat_detected", message(acting, logged), acting, logged);
  }

  private Finding finding(Rule rule, Evidence evidence, Span span, Sightings sensitive) {
    return new Finding(
        control,
        rule.id(),
        rule.title(),
        rule.severity(),
        rule.category(),
        Sightings.safe(evidence.pointer()),
        sensitive.excerpt(evidence.text(), span.start(), span.end()),
        evidence.via(),
        null,
        null);
  }

  private static String message(List<Finding> acting, List<Finding> logged) {
    Finding worst =
        (acting.isEmpty() ? logged : acting)
            .stream().max(Comparator.comparing(Finding::severity)).orElseThrow();
    String matched = "Rule " + worst.rule() + " matched: " + worst.title() + ".";
    return matched
        + (acting.isEmpty()
            ? " It is only logged."
            : " To exempt it, list its id under the control's \"except\", or the text under \"ignore\".");
  }
}
