package dev.tollgate.policy;

import static dev.tollgate.fuzz.Draws.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.fuzz.Draws;
import dev.tollgate.fuzz.Property;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Globs for paths, against their translation to the JDK's regular expressions. */
class PlacePatternTest implements Property {
  private static final List<String> NAMES =
      words("**/ **/ */ a/ b/ a*/ *b/ ?/ ??/ [!a]/ {user}/ .*/");
  private static final List<String> FOLDERS = words("a/ a/ b/ ab/ A/ .a/ u/");
  private static final List<String> SYNTAX =
      words("/ \\ * ** ? [ ] { } {user} . .. : :80 :// @ % %2e ü ß 。 [::1] file:// c:/ ~");
  private static final Map<String, String> SCOPE = Map.of("user", "u");

  @Test
  void matchesAsItsTranslationDoes() {
    checkSeeded(2000);
  }

  @Override
  public boolean check(Draws draws) {
    String names = draws.pick(List.of("", "/", "../")) + draws.pick(NAMES) + draws.joined(NAMES, 3);
    loadsOrIsRefused(draws.pick(words("path url destination")), draws.mutated(names, SYNTAX));
    PlacePattern pattern = patterns("path", names).get(0);
    Pattern deny = translated(names, true);
    Pattern allow = translated(names, false);
    boolean matched = false;
    for (int i = 0; i < 8; i++) {
      String path =
          draws.pick(List.of("", "/", "../", "../../"))
              + draws.pick(FOLDERS)
              + draws.joined(FOLDERS, 3);
      String value = path.substring(0, path.length() - 1);
      boolean denied = pattern.matches(value, SCOPE, true);
      assertEquals(deny.matcher(path).matches(), denied, () -> "deny " + names + " on " + value);
      assertEquals(
          allow.matcher(path).matches(),
          pattern.matches(value, SCOPE, false),
          () -> "allow " + names + " on " + value);
      matched |= denied;
    }
    return matched;
  }

  /** Over a path with a slash after each name. In an allow list no wildcard leads out. */
  private static Pattern translated(String names, boolean deny) {
    StringBuilder regex = new StringBuilder();
    for (String name : names.split("/")) {
      if (name.equals("**")) {
        regex.append(deny ? "(?:[^/]*/)*" : "(?:(?!\\.\\./)[^/]*/)*");
      } else {
        regex.append(deny || name.matches("[a-z.]*") ? "" : "(?!\\.\\./|/)");
        regex.append(GlobTranslation.of(name, "u", "[^/]")).append('/');
      }
    }
    return Pattern.compile(regex.toString());
  }

  private static void loadsOrIsRefused(String attribute, String glob) {
    try {
      assertFalse(patterns(attribute, glob).isEmpty(), glob);
    } catch (ConfigException refused) {
      assertTrue(refused.getMessage().startsWith("p.json:1"), refused.getMessage());
    }
  }

  @Test
  void aHostTooLongToReadStopsTheLoad() {
    assertThrows(ConfigException.class, () -> patterns("destination", "ü".repeat(2000)));
  }

  @Test
  void aWildcardHostHasEveryReadingOfItsName() {
    for (String host : List.of("a.fass.example", "a.xn--fa-hia.example")) {
      assertTrue(
          patterns("destination", "*.faß.example").stream()
              .anyMatch(each -> each.matches(host, SCOPE, true)),
          host);
    }
  }

  private static List<PlacePattern> patterns(String attribute, String glob) {
    Setting written = Setting.parse("p.json", "[" + new TextNode(glob) + "]").items().get(0);
    return PlacePattern.of(attribute, written, GlobTest.ATTRIBUTES);
  }
}
