package dev.tollgate.target;

import static dev.tollgate.fuzz.Draws.words;
import static dev.tollgate.target.UrlsTest.targets;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.fuzz.Draws;
import dev.tollgate.fuzz.NodeScript;
import dev.tollgate.fuzz.Property;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paths against Node's normaliser, alone and inside command lines. No command is run. */
class CommandsAndPathsTest implements Property {
  private static final List<String> PIECES = words("/ / / // . .. ../ ./ a b .a a. ... é - =");
  private static final List<String> USES =
      List.of(
          "cat %s",
          "tool %s",
          "tool >%s",
          "tool 2>> %s",
          "tool --in=%s",
          "tool -C%s",
          "tar -xf%s",
          "dd if=%s",
          "sudo -u me dd of=%s",
          "curl -so%s a.example",
          "sed -n p %s",
          "sed %s -e p");
  private static final List<String> BEFORE =
      List.of("", "ls; ", "ls && ", "ls | ", "A=b ", "(", "ls\n");
  private static final List<String> SYNTAX =
      words("' \" \\ ` $( ) ; | & < > << = - -- @ =@ : :// [ ] file: /dev/tcp/ ssh scp git sh sed");

  @Test
  void aPathIsFoundHoweverItIsSpeltOrQuoted() {
    checkSeeded(2000);
  }

  @Override
  public boolean check(Draws draws) throws IOException {
    String path = draws.pick(PIECES) + draws.joined(PIECES, 8);
    assertEquals(List.of(normalisedByNode(path)), targets("path", path).paths(), path);

    String rooted = draws.pick(words("/ ./ ../")) + path;
    String line = draws.pick(BEFORE) + draws.pick(USES).formatted(quoted(rooted, draws));
    List<String> found = targets("command", line).paths();
    assertTrue(found.contains(normalisedByNode(rooted)), line + " gave " + found);

    // A broken line ends at its line break, unless a quote or an escape carries it on.
    String broken = draws.mutated(line, SYNTAX);
    List<String> after = targets("command", broken + "\ncat /last").paths();
    assertTrue(broken.matches("(?s).*['\"\\\\].*") || after.contains("/last"), broken);
    return true;
  }

  private static String quoted(String word, Draws draws) {
    StringBuilder quoted = new StringBuilder();
    for (char c : word.toCharArray()) {
      quoted.append(draws.pick(words("%c %c %c %c %c '%c' \"%c\" \\%c")).formatted(c));
    }
    return quoted.toString();
  }

  static String normalisedByNode(String path) throws IOException {
    return NodeScript.ask("path", path).asText().replaceFirst("(?s)(?<=.)/\\z", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      dd if=/x of=/y bs=1M | /x /y
      dd if=.env of=copy | .env copy
      sudo -u me dd if=key of=/dev/null | key
      make DESTDIR=/etc CC=gcc install | /etc
      export PATH=/usr/bin:$PATH | ``
      tar -C/etc -czf../a.tgz b | /etc ../a.tgz
      tar -xzC/ -f a.tgz | / a.tgz
      git -C/etc/a=b status | /etc/a=b
      grep -rf.env | .env
      grep -efoo; scp -i/key -oStrictHostKeyChecking=no | /key
      cp -vt/etc a | /etc a
      cc -I/opt/include -Isrc/include -Isrc/../../x -O2 | /opt/include ../x
      cut -d/ -f2; awk -F. 1; sort -t/ | ``
      sed "/foo/d" /a | /a
      sed -n -E '/a/,/b/p' | ``
      sed -e p /foo/d | /foo/d
      sed /foo/d -ne p | /foo/d
      sed /foo/d --expr=p | /foo/d
      sed -f /foo/d | /foo/d
      sed p /foo/d | /foo/d
      sed /a/d /foo/d | /foo/d
      sed '' /foo/d | /foo/d
      sed </foo/d p | /foo/d
      sed '/a/w /b' | /a/w /b
      """)
  void readsPathsInOptionsAndOperands(String line, String paths) {
    assertEquals(paths, String.join(" ", targets("command", line).paths()));
  }
}
