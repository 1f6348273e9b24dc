package dev.tollgate.policy;

import static dev.tollgate.fuzz.Draws.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.fuzz.Draws;
import dev.tollgate.fuzz.Property;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Globs, against their translation to the JDK's regular expressions. */
class GlobTest implements Property {
  static final Attributes ATTRIBUTES = new Attributes(List.of(), List.of());

  private static final Setting PLACE = Setting.parse("p.yaml", "glob");
  private static final List<String> SYNTAX =
      words("* * * ? ? a a b B é 😀 . - ! ^ [ ] { } {user} {user} [ab] [!a] [a-c] [^A-B] \\");
  private static final List<String> LETTERS = words("a a a b b A B c é É 😀 . - ! ^ ] [ * \n");

  @Test
  void matchesAsItsTranslationDoes() {
    checkSeeded(5000);
  }

  @Override
  public boolean check(Draws draws) {
    String written = draws.joined(SYNTAX, 6);
    boolean caseBlind = draws.oneIn(2);
    boolean missingMatches = draws.oneIn(2);
    String user = draws.oneIn(3) ? null : draws.joined(LETTERS, 2);
    String regex =
        GlobTranslation.of(
            written, user != null ? Pattern.quote(user) : missingMatches ? ".*" : "(?!)", ".");
    Glob glob;
    try {
      glob = glob(written);
    } catch (ConfigException refused) {
      assertNull(regex, written + " was refused");
      return false;
    }
    assertNotNull(regex, written + " was accepted");
    Pattern expected = Pattern.compile((caseBlind ? "(?siu)" : "(?s)") + regex);
    Map<String, String> scope = user == null ? Map.of() : Map.of("user", user);
    boolean matched = false;
    for (int i = 0; i < 12; i++) {
      String value = draws.joined(LETTERS, 5);
      boolean matches = glob.matches(value, scope, caseBlind, missingMatches);
      assertEquals(expected.matcher(value).matches(), matches, () -> written + " on " + value);
      matched |= matches;
    }
    return matched;
  }

  @Test
  void aNegatedClassMayBeginWithItsClosingBracket() {
    assertTrue(glob("[!]]").matches("a", Map.of(), false, false));
    assertFalse(glob("[!]]").matches("]", Map.of(), false, false));
  }

  @Test
  void aRangeThatCanMatchNothingStopsTheLoad() {
    String message = assertThrows(ConfigException.class, () -> glob("[z-a]*")).getMessage();
    assertTrue(message.contains("out of order"), message);
  }

  @Test
  void aHugeClassDoesNotOverflowTheStack() {
    assertTrue(glob("[" + "a".repeat(200_000) + "b]").matches("b", Map.of(), false, false));
  }

  private static Glob glob(String written) {
    return new Glob(written, PLACE, ATTRIBUTES);
  }
}
