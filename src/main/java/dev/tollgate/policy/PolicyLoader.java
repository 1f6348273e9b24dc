package dev.tollgate.policy;

import dev.tollgate.config.Setting;
import dev.tollgate.config.Suggestions;
import dev.tollgate.decision.Action;
import dev.tollgate.price.PriceTable;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds policies from settings. Anything unknown or impossible is a {@link ConfigException}. */
public final class PolicyLoader {
  private static final List<String> POLICY_KEYS =
      Stream.concat(
              Stream.of(
                  "description",
                  "require",
                  "scope",
                  "path_args",
                  "scope_from",
                  "on_error",
                  "history",
                  "controls"),
              Accounting.KEYS.stream())
          .toList();
  private static final List<String> CONTROL_KEYS =
      List.of("name", "check", "description", "action", "when", "unless", "message", "on_error");

  private enum History {
    ALL,
    NEW
  }

  private enum OnError {
    BLOCK,
    ALLOW
  }

  private final Map<String, CheckKind> kinds = new LinkedHashMap<>();
  private final LoadContext.Resources resources = new LoadContext.Resources();

  private final Supplier<PriceTable> prices;

  /** A loader with no built-in prices. */
  public PolicyLoader(List<CheckKind> kinds) {
    this(kinds, () -> PriceTable.EMPTY);
  }

  public PolicyLoader(List<CheckKind> kinds, Supplier<PriceTable> prices) {
    this.prices = prices;
    for (CheckKind kind : kinds) {
      if (this.kinds.put(kind.name(), kind) != null) {
        throw new IllegalArgumentException("Two kinds of check are named " + kind.name());
      }
    }
  }

  public Policy load(String name, Path file) {
    return load(name, Setting.read(file), file.toAbsolutePath().getParent());
  }

  /** Loads a policy whose checks may read files from {@code folder}, or none if it is null. */
  public Policy load(String name, Setting policy, @Nullable Path folder) {
    policy.allowOnly(POLICY_KEYS);
    Attributes attributes = new Attributes(listAt(policy, "scope"), listAt(policy, "path_args"));
    List<String> required =
        listAt(policy, "require").stream()
            .map(key -> attributes.scopeKey(key.text(), key))
            .toList();
    OnError onError = onError(policy, OnError.BLOCK);
    Accounting accounting = Accounting.of(policy, prices);
    Map<String, Control> controls = new TreeMap<>();
    for (Setting control : policy.require("controls").items()) {
      CheckKind kind = kindOf(control);
      Setting named = control.require("name");
      if (named.text().isBlank()) {
        throw named.error("A control's name cannot be empty.");
      }
      if (controls.containsKey(named.text())) {
        throw named.error("Two controls are named \"" + named.text() + "\".");
      }
      controls.put(
          named.text(),
          control(
              control,
              kind,
              onError,
              new LoadContext(
                  name, named.text(), attributes, folder, resources, accounting.holdMillis())));
    }
    List<Control> sorted = List.copyOf(controls.values());
    List<Control> counters =
        sorted.stream().filter(control -> !(control.check() instanceof ContentCheck)).toList();
    if (counters.stream()
        .anyMatch(c -> c.check() instanceof CounterCheck check && check.quota().unit().isMoney())) {
      // Loaded now, so that the first event does not spend its time on it.
      Objects.requireNonNull(accounting.prices().get());
    }
    return new Policy(
        name,
        new PolicyDigest(policy),
        required,
        scopeFrom(policy, attributes),
        attributes,
        Policy.stagesOf(sorted),
        counters,
        accounting,
        onError == OnError.ALLOW,
        policy.get("history").map(set -> set.choice(History.class)).orElse(History.ALL)
            == History.NEW);
  }

  private static Map<String, String> scopeFrom(Setting policy, Attributes attributes) {
    Map<String, String> sources = new TreeMap<>();
    policy
        .get("scope_from")
        .map(Setting::entries)
        .orElse(Map.of())
        .forEach(
            (key, source) -> {
              String text = source.text();
              if (!text.equals("source_ip")
                  && (!text.startsWith(Policy.CLAIMS) || text.equals(Policy.CLAIMS))) {
                throw source.error("A scope value comes from source_ip or claims.NAME.");
              }
              sources.put(attributes.scopeKey(key, source), text);
            });
    return sources;
  }

  /** The control's kind, once its keys are known to be ones that the kind takes. */
  private CheckKind kindOf(Setting control) {
    if (control.get("check").isEmpty()) {
      // A misspelt "check" is better reported as that than as a missing one.
      control.allowOnly(keysOf(kinds.values()));
    }
    Setting check = control.require("check");
    CheckKind kind = kinds.get(check.text());
    if (kind == null) {
      throw check.error(
          "Unknown check \""
              + check.text()
              + "\"."
              + Suggestions.hint(check.text(), kinds.keySet()));
    }
    control.allowOnly(keysOf(List.of(kind)));
    return kind;
  }

  private static List<String> keysOf(Collection<CheckKind> kinds) {
    Stream<String> options =
        kinds.stream().flatMap(kind -> kind.options().stream()).map(CheckKind.Option::name);
    return Stream.concat(CONTROL_KEYS.stream(), options).distinct().toList();
  }

  private static Control control(
      Setting control, CheckKind kind, OnError policyOnError, LoadContext context) {
    Action action =
        control.get("action").map(written -> action(written, kind)).orElse(kind.defaultAction());
    Condition condition = Condition.of(control, context.attributes());
    String message = control.get("message").map(Setting::text).orElse(null);
    boolean failsOpen = onError(control, policyOnError) == OnError.ALLOW || action.observes();
    return new Control(
        context.control(),
        kind,
        kind.factory().create(control, context),
        action,
        condition,
        message,
        failsOpen);
  }

  private static Action action(Setting written, CheckKind kind) {
    Action action = written.choice(EnumSet.range(Action.LOG, Action.BLOCK));
    if (!kind.actions().contains(action)) {
      List<String> possible = kind.actions().stream().sorted().map(Action::wireName).toList();
      throw written.error(
          "A "
              + kind.name()
              + " check cannot "
              + action.wireName()
              + ". Use one of: "
              + String.join(", ", possible)
              + ".");
    }
    return action;
  }

  private static OnError onError(Setting owner, OnError inherited) {
    return owner.get("on_error").map(written -> written.choice(OnError.class)).orElse(inherited);
  }

  private static List<Setting> listAt(Setting policy, String key) {
    return policy.get(key).map(Setting::oneOrMore).orElse(List.of());
  }
}
