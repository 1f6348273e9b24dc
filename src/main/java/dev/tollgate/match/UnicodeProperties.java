package dev.tollgate.match;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The sets behind {@code \p{…}}: general categories, scripts and a few binary properties. */
final class UnicodeProperties {
  /** In the order of {@link Character#getType}'s numbers, which skip 17. */
  private static final List<String> CATEGORIES =
      List.of(
          "Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf -- Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf"
              .split(" "));

  /** Each takes a pass over all of Unicode. There are only so many valid names. */
  private static final Map<String, CharSet> KNOWN = new ConcurrentHashMap<>();

  private UnicodeProperties() {}

  static Optional<CharSet> named(String name) {
    return Optional.ofNullable(KNOWN.computeIfAbsent(name, UnicodeProperties::members));
  }

  private static @Nullable CharSet members(String name) {
    int equals = name.indexOf('=');
    String value = name.substring(equals + 1);
    IntPredicate member =
        switch (name.substring(0, equals + 1)) {
          case "Script=", "sc=" -> script(value);
          case "General_Category=", "gc=" -> category(value);
          case "" -> binary(value);
          default -> null;
        };
    return member == null ? null : CharSet.where(member, Character.MAX_CODE_POINT);
  }

  private static @Nullable IntPredicate binary(String name) {
    return switch (name) {
      case "Any" -> c -> true;
      case "ASCII" -> c -> c < 128;
      case "Alphabetic" -> Character::isAlphabetic;
      case "Ideographic" -> Character::isIdeographic;
      case "Lowercase" -> Character::isLowerCase;
      case "Uppercase" -> Character::isUpperCase;
      case "White_Space" -> c -> c == 0x85 || (c != 0xFEFF && CharSet.SPACE.contains(c));
      default -> category(name);
    };
  }

  private static @Nullable IntPredicate category(String name) {
    String code =
        switch (name) {
          case "Letter", "Mark", "Number", "Punctuation", "Symbol" -> name.substring(0, 1);
          default -> name;
        };
    if (!code.matches("[A-Z][a-z]?")
        || CATEGORIES.stream().noneMatch(known -> known.startsWith(code))) {
      return null;
    }
    return c -> CATEGORIES.get(Character.getType(c)).startsWith(code);
  }

  private static @Nullable IntPredicate script(String name) {
    // The JDK takes a name in any letter case, and ECMAScript does not.
    if (!name.matches("SignWriting|[A-Z][a-z]+(?:_[A-Z][a-z]+)*")) {
      return null;
    }
    try {
      Character.UnicodeScript script = Character.UnicodeScript.forName(name);
      return c -> Character.UnicodeScript.of(c) == script;
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }
}
