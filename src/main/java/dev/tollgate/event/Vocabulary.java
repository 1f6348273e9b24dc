package dev.tollgate.event;

import dev.tollgate.config.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks constants up by name, whatever the letter case or style. */
final class Vocabulary<E extends Enum<E>> {
  private final Map<String, E> bySpelling = new HashMap<>();
  private final List<String> names;

  Vocabulary(E[] constants) {
    List<String> lowerCase = new ArrayList<>();
    for (E constant : constants) {
      String name = constant.name().toLowerCase(Locale.ROOT);
      lowerCase.add(name);
      bySpelling.put(name, constant);
      bySpelling.put(bare(name), constant);
    }
    names = List.copyOf(lowerCase);
  }

  @Nullable E find(String spelling) {
    E exact = bySpelling.get(spelling);
    return exact != null ? exact : bySpelling.get(bare(spelling));
  }

  List<String> names() {
    return names;
  }

  /** The error for a name that {@link #find} does not know. */
  Rejection unknown(String what, String spelling) {
    String nearest = Suggestions.nearest(spelling, names).orElseThrow();
    return Rejection.badEvent(
        "Unknown "
            + what
            + " "
            + Rejection.quote(spelling)
            + ". The nearest known one is \""
            + nearest
            + "\".");
  }

  /** Spells {@code toolDescription} and {@code Tool-Description} as {@code tool_description}. */
  static String snakeCase(String name) {
    StringBuilder snake = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (i > 0 && Character.isUpperCase(c) && Character.isLowerCase(name.charAt(i - 1))) {
        snake.append('_');
      }
      snake.append(c == '-' || c == ' ' ? '_' : Character.toLowerCase(c));
    }
    return snake.toString();
  }

  private static String bare(String name) {
    return snakeCase(name).replace("_", "");
  }
}
