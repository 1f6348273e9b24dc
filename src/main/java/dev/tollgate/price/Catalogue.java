package dev.tollgate.price;

import dev.tollgate.config.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a built-in model by name. A name leads to one provider, and no other is tried. */
final class Catalogue {
  private static final Pattern BEDROCK =
      Pattern.compile(
          "(?:arn:[^/]*:bedrock:[^/]*:(?:foundation-model|inference-profile)/)?"
              + "((?!system\\.ai\\.)[a-z][a-z0-9-]*\\.[a-z][^/]*)");
  private static final Pattern GOOGLE =
      Pattern.compile("(?:(?:projects/[^/]+/locations/[^/]+/)?publishers/[^/]+/)?models/(.+)");
  private static final Pattern PREFIXED = Pattern.compile("([a-z0-9_-]+)[/:](.+)");
  private static final Pattern ROUTE = Pattern.compile("^(?:converse|invoke|responses|models)/");
  private static final Pattern COMPACT_DATE =
      Pattern.compile("-(20\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?=$|[-:])");
  private static final Map<String, String> ALIASES =
      Map.of(
          "azure_ai",
          "azure",
          "azure_openai",
          "azure",
          "fireworks_ai",
          "fireworks",
          "github_copilot",
          "github-copilot");

  private record Provider(
      Predicate<String> names,
      Predicate<String> serves,
      List<String> fallbacks,
      List<Model> models) {}

  private final Map<String, Provider> providers = new LinkedHashMap<>();

  Catalogue(List<Setting> exported) {
    for (Setting provider : exported) {
      providers.put(
          provider.require("id").text(),
          new Provider(
              NameMatch.under(provider, "names"),
              NameMatch.under(provider, "serves"),
              provider.require("fallbacks").texts(),
              provider.require("models").items().stream().map(Model::read).toList()));
    }
  }

  @Nullable Model find(String name) {
    Matcher form = BEDROCK.matcher(name);
    if (form.matches()) {
      return find(providers.get("aws"), form.group(1));
    }
    if (form.usePattern(GOOGLE).matches()) {
      return find(providers.get("google"), form.group(1));
    }
    if (form.usePattern(PREFIXED).matches()) {
      Provider named = named(form.group(1));
      if (named != null) {
        Model model = find(named, form.group(2));
        return model != null ? model : find(named, ROUTE.matcher(form.group(2)).replaceFirst(""));
      }
      // An unknown host, or a fine-tuned model, does not charge what the model's maker does.
      boolean foreign = name.contains("/") || name.startsWith("ft:") || name.startsWith("arn:");
      if (foreign && !name.startsWith("accounts/fireworks/")) {
        return name.startsWith("ft:") ? find(providers.get("openai"), name) : null;
      }
    }
    return find(first(provider -> provider.serves().test(name)), name);
  }

  private @Nullable Provider named(String prefix) {
    Provider exact = providers.get(ALIASES.getOrDefault(prefix, prefix));
    return exact != null ? exact : first(provider -> provider.names().test(prefix));
  }

  private @Nullable Provider first(Predicate<Provider> test) {
    return providers.values().stream().filter(test).findFirst().orElse(null);
  }

  private @Nullable Model find(@Nullable Provider provider, String name) {
    if (provider == null) {
      return null;
    }
    Model model = withFallbacks(provider, name);
    return model != null
        ? model
        : withFallbacks(provider, COMPACT_DATE.matcher(name).replaceAll("-$1-$2-$3"));
  }

  private @Nullable Model withFallbacks(Provider provider, String name) {
    Model model = listed(provider, name);
    for (int i = 0; model == null && i < provider.fallbacks().size(); i++) {
      model = listed(providers.get(provider.fallbacks().get(i)), name);
    }
    return model;
  }

  private static @Nullable Model listed(@Nullable Provider provider, String name) {
    return provider == null
        ? null
        : provider.models().stream()
            .filter(model -> model.match().test(name))
            .findFirst()
            .orElse(null);
  }
}
