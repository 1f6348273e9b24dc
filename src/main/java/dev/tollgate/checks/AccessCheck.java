package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Action;
import dev.tollgate.event.EventType;
import dev.tollgate.event.Part;
import dev.tollgate.policy.Attribute;
import dev.tollgate.policy.AttributeMatcher;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.CheckKind.Option;
import dev.tollgate.policy.ContentCheck;
import dev.tollgate.policy.Facts;
import dev.tollgate.policy.Inspection;
import dev.tollgate.policy.LoadContext;
import dev.tollgate.policy.Verdict;
import dev.tollgate.sensitive.Hit;
import dev.tollgate.sensitive.PersonalData;
import dev.tollgate.sensitive.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code check: access}: every value of an attribute must be allowed, and none denied. */
record AccessCheck(
    Attribute attribute, @Nullable AttributeMatcher allow, @Nullable AttributeMatcher deny)
    implements ContentCheck {
  private static final String CODE = "access_denied";
  private static final int LONGEST_SHOWN = 200;
  private static final int LONGEST_SEARCHED = 16_384;

  static final CheckKind KIND =
      new CheckKind(
          "access",
          Action.BLOCK,
          List.of(
              new Option("attribute", "string", "What is judged, such as tool, path or user."),
              new Option("allow", "array", "Patterns; any other value is refused."),
              new Option("deny", "array", "Patterns that are refused even if allowed.")),
          AccessCheck::create);

  private static AccessCheck create(Setting control, LoadContext context) {
    Setting named = control.require("attribute");
    Attribute attribute = context.attributes().named(named.text(), named);
    AttributeMatcher allow = matcher(control, "allow", attribute, context);
    AttributeMatcher deny = matcher(control, "deny", attribute, context);
    if (allow == null && deny == null) {
      throw control.error("An access check needs \"allow\", \"deny\" or both.");
    }
    return new AccessCheck(attribute, allow, deny);
  }

  private static @Nullable AttributeMatcher matcher(
      Setting control, String key, Attribute attribute, LoadContext context) {
    Setting patterns = control.entries().get(key);
    return patterns == null
        ? null
        : new AttributeMatcher(attribute, patterns, context.attributes());
  }

  @Override
  public boolean readsFindings() {
    return attribute.name().equals("finding");
  }

  @Override
  public Verdict inspect(Part part, Inspection context) {
    return judge(new Facts(context.event(), part, null, List.of()), context);
  }

  @Override
  public Verdict judge(Facts facts, Inspection context) {
    List<String> values = attribute.values().apply(facts);
    if (values.isEmpty() && allow != null && isExpected(facts)) {
      return Verdict.violation(
          CODE, "The event has no " + attribute.name() + ", and only listed ones are allowed.");
    }
    Map<String, String> scope = facts.event().scope();
    for (String value : values) {
      context.deadline().check();
      if (deny != null && deny.matches(value, scope, true)) {
        return Verdict.violation(CODE, subject(value, facts.part()) + " is denied.");
      }
      if (allow != null && !allow.matches(value, scope, false)) {
        return Verdict.violation(CODE, subject(value, facts.part()) + " is not allowed.");
      }
    }
    return Verdict.CLEAN;
  }

  /** Someone always acts, and a model call always has a model; the rest may well be absent. */
  private boolean isExpected(Facts facts) {
    return attribute.scoped()
        || attribute.name().equals("key")
        || (attribute.name().equals("model") && facts.event().type() == EventType.LLM_INPUT);
  }

  /** Normalising can disguise a secret, so the arguments as sent must be free of them too. */
  private String subject(String value, Part part) {
    String sent = part.toolArgs() == null ? "" : part.toolArgs().value();
    boolean shown =
        value.length() <= LONGEST_SHOWN
            && sent.length() <= LONGEST_SEARCHED
            && isPlain(value)
            && isPlain(sent);
    return "The " + attribute.name() + (shown ? " \"" + value + "\"" : "");
  }

  private static boolean isPlain(String text) {
    List<Hit> hits = new ArrayList<>();
    Secrets.find(text, "", hits::add);
    PersonalData.find(text, "", hits::add);
    return hits.isEmpty();
  }
}
