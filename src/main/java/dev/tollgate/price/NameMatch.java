package dev.tollgate.price;

import dev.tollgate.config.Setting;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The price table's clauses, which say what names a model or provider goes by. */
final class NameMatch {
  private NameMatch() {}

  /** The test that a map has under this key, for lower-case names. Without one, none passes. */
  static Predicate<String> under(Setting owner, String key) {
    return owner.get(key).map(NameMatch::read).orElse(name -> false);
  }

  private static Predicate<String> read(Setting clause) {
    Map.Entry<String, Setting> only = clause.entries().entrySet().iterator().next();
    String kind = only.getKey();
    if (kind.equals("or") || kind.equals("and")) {
      List<Predicate<String>> parts =
          only.getValue().items().stream().map(NameMatch::read).toList();
      return parts.stream()
          .reduce(kind.equals("or") ? Predicate::or : Predicate::and)
          .orElseThrow();
    }
    String text = only.getValue().text();
    return switch (kind) {
      case "equals" -> text::equals;
      case "starts_with" -> name -> name.startsWith(text);
      case "ends_with" -> name -> name.endsWith(text);
      case "contains" -> name -> name.contains(text);
      case "regex" -> Pattern.compile(text).asPredicate();
      default -> throw clause.error("Unknown clause \"" + kind + "\".");
    };
  }
}
