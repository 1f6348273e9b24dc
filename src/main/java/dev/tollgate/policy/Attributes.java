package dev.tollgate.policy;

import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.config.Suggestions;
import dev.tollgate.decision.Finding;
import dev.tollgate.event.Text;
import dev.tollgate.target.Targets;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The attributes that one policy may name: the event's own, and its scope keys. */
public final class Attributes {
  static final Attribute TYPE =
      new Attribute("type", false, false, facts -> List.of(facts.part().type().wireName()));
  static final Attribute FINDING = new Attribute("finding", false, false, Attributes::findings);

  /** A new attribute of the event's own is one more line here. */
  private static final List<Attribute> OWN =
      List.of(
          TYPE,
          FINDING,
          new Attribute("tool", false, false, Attributes::tool),
          new Attribute("call", false, false, facts -> facts.calls().digest(facts.part())),
          new Attribute("model", false, false, facts -> ifPresent(facts.event().model())),
          new Attribute("key", false, false, facts -> ifPresent(facts.keyId())));

  private static final List<String> USUAL_SCOPE_KEYS =
      List.of("org", "team", "project", "user", "agent", "session", "tier", "ip");

  private final Map<String, Attribute> byName = new LinkedHashMap<>();

  /**
   * Takes the scope keys that the policy declares beyond the usual ones, and its path arguments.
   */
  Attributes(List<Setting> declared, List<Setting> pathArguments) {
    OWN.forEach(attribute -> byName.put(attribute.name(), attribute));
    Set<String> pathKeys =
        Set.copyOf(pathArguments.stream().map(key -> Targets.plain(key.text())).toList());
    addTarget("destination", true, pathKeys, Targets::hosts);
    addTarget("url", false, pathKeys, Targets::urls);
    addTarget("path", false, pathKeys, Targets::paths);
    USUAL_SCOPE_KEYS.forEach(this::addScopeKey);
    for (Setting key : declared) {
      if (byName.containsKey(key.text()) && !isScopeKey(key.text())) {
        throw key.error(
            "\"" + key.text() + "\" is an attribute of the event itself, not a scope key.");
      }
      addScopeKey(key.text());
    }
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  /** The attribute with this name, or an error at the setting that named it. */
  public Attribute named(String name, Setting at) {
    Attribute attribute = byName.get(name);
    if (attribute == null) {
      throw unknown("attribute", name, byName.keySet(), at);
    }
    return attribute;
  }

  /** The name if it is a scope key, or an error at the setting that named it. */
  public String scopeKey(String name, Setting at) {
    if (!isScopeKey(name)) {
      throw unknown(
          "scope key", name, byName.keySet().stream().filter(this::isScopeKey).toList(), at);
    }
    return name;
  }

  public boolean isScopeKey(String name) {
    Attribute attribute = byName.get(name);
    return attribute != null && attribute.scoped();
  }

  private void addTarget(
      String name,
      boolean caseBlind,
      Set<String> pathKeys,
      Function<Targets, List<String>> values) {
    byName.put(
        name,
        new Attribute(
            name,
            false,
            caseBlind,
            facts -> values.apply(facts.calls().targets(facts.part(), pathKeys))));
  }

  private void addScopeKey(String key) {
    byName.put(
        key, new Attribute(key, true, false, facts -> ifPresent(facts.event().scope().get(key))));
  }

  private static ConfigException unknown(
      String what, String name, Collection<String> known, Setting at) {
    return at.error(
        "Unknown "
            + what
            + " \""
            + name
            + "\"."
            + Suggestions.hint(name, known)
            + " Declare further scope keys under \"scope\".");
  }

  private static List<String> tool(Facts facts) {
    Text name =
        facts.part().toolName() != null ? facts.part().toolName() : facts.event().own().toolName();
    return name == null ? List.of() : List.of(name.value());
  }

  private static List<String> findings(Facts facts) {
    Set<String> values = new LinkedHashSet<>();
    for (Finding finding : facts.findings()) {
      values.add(finding.rule());
      values.add(finding.category());
    }
    return List.copyOf(values);
  }

  private static List<String> ifPresent(@Nullable String value) {
    return value == null ? List.of() : List.of(value);
  }
}
