package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.config.Suggestions;
import dev.tollgate.decision.Action;
import dev.tollgate.decision.Severity;
import dev.tollgate.event.Part;
import dev.tollgate.mask.Finder;
import dev.tollgate.policy.Attribute;
import dev.tollgate.policy.AttributeMatcher;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.ContentCheck;
import dev.tollgate.policy.Inspection;
import dev.tollgate.policy.LoadContext;
import dev.tollgate.policy.Verdict;
import dev.tollgate.sensitive.Kind;
import dev.tollgate.sensitive.PersonalData;
import dev.tollgate.sensitive.Secrets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** {@code check: secrets} and {@code check: pii}, which differ only in what they look for. */
record SensitiveCheck(Finder finder, Sighted wording) implements ContentCheck {
  private static final List<Option> OPTIONS =
      List.of(
          new Option("kinds", "array", "The kinds to look for; all if absent."),
          new Option("except", "array", "Kinds, and patterns for whole values, to leave alone."));

  static final CheckKind SECRETS =
      new CheckKind(
          "secrets",
          Action.MASK,
          OPTIONS,
          (control, context) ->
              new SensitiveCheck(
                  narrowed(Finder.SECRETS, Secrets.KINDS, control, context),
                  new Sighted(
                      context.control(), "secrets", Severity.HIGH, "secret_detected", "a secret")));

  static final CheckKind PII =
      new CheckKind(
          "pii",
          Action.MASK,
          OPTIONS,
          (control, context) ->
              new SensitiveCheck(
                  narrowed(Finder.PERSONAL_DATA, PersonalData.KINDS, control, context),
                  new Sighted(
                      context.control(), "pii", Severity.MEDIUM, "pii_detected", "personal data")));

  @Override
  public Verdict inspect(Part part, Inspection context) {
    return wording.verdict(context.sightings().in(part, finder), seen -> seen.hit().kind().mask());
  }

  private static Finder narrowed(
      Finder all, List<Kind> kinds, Setting control, LoadContext context) {
    Optional<Setting> except = control.get("except");
    if (control.get("kinds").isEmpty() && except.isEmpty()) {
      return all;
    }
    List<String> names = kinds.stream().map(Kind::name).toList();
    Set<String> wanted =
        new HashSet<>(control.get("kinds").map(listed -> chosen(listed, names)).orElse(names));
    for (Setting item : except.map(Setting::oneOrMore).orElse(List.of())) {
      // A bare lower-case word is meant as a kind, so a misspelt one must not pass for a value.
      if (item.text().matches("[a-z_]+")) {
        chosen(item, names).forEach(wanted::remove);
      }
    }
    if (wanted.isEmpty()) {
      throw control.error("These options leave no kind, so the control would check nothing.");
    }
    Attribute value = new Attribute("except", false, false, facts -> List.of());
    AttributeMatcher exempt =
        except
            .map(listed -> new AttributeMatcher(value, listed, context.attributes()))
            .orElse(null);
    return (text, name, found) ->
        all.find(
            text,
            name,
            hit -> {
              if (wanted.contains(hit.kind().name())
                  && (exempt == null
                      || !exempt.matches(
                          text.substring(hit.start(), hit.end()), Map.of(), false))) {
                found.accept(hit);
              }
            });
  }

  private static List<String> chosen(Setting listed, List<String> names) {
    for (Setting kind : listed.oneOrMore()) {
      if (!names.contains(kind.text())) {
        throw kind.error(
            "Unknown kind \"" + kind.text() + "\"." + Suggestions.hint(kind.text(), names));
      }
    }
    return listed.texts();
  }
}
