package dev.tollgate.target;

import static dev.tollgate.fuzz.Draws.words;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tollgate.event.Text;
import dev.tollgate.fuzz.Draws;
import dev.tollgate.fuzz.NodeScript;
import dev.tollgate.fuzz.Property;
import dev.tollgate.work.CheckFailure;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever host and path Node's WHATWG parser reads in a URL must be among the readings. */
class UrlsTest implements Property {
  private static final List<String> SCHEMES =
      words(
          "http:// https:// https:// HTTP:// ws:// ftp:// http: http:/ http:\\\\ file:// file:/// file:");
  private static final List<String> USERS = List.of("", "", "", "me@", "a:b@", "a@b@", "a;b@");
  private static final List<String> LABELS =
      words(
          "a b example . . . - _ 1 0 00 08 0x 0X7f 127 255 256 65536 2130706433 %41 %2e %C3%BC ü Ü"
              + " u\u0308 ß ẞ ς Σ İ 。 ． Ａ １ ᵉ 🄰 ① ™ ﬁ 中 😀 \u00ad \u200b \u2064 \ufe0f \udb40\udd00 xn--bcher-kva");
  private static final List<String> GROUPS = words("0: 0: 1: ffff: FFFF: 00a: 7f00: : 64:ff9b:");
  private static final List<String> SEGMENTS =
      words("/ / / / \\ a b . .. /.. /../ // %2e %2E%2e .%2e %2f %5c %41 %25 ü ; ? # @ : c:");
  private static final List<String> SYNTAX =
      List.of("/", "\\", "@", ":", ".", "[", "]", "%", "#", "?", "\t", "\n", " ", "\"", "::", "|");

  @Test
  void readsWhatNodeReads() {
    checkSeeded(3000);
  }

  @Override
  public boolean check(Draws draws) throws IOException {
    String host =
        draws.oneIn(5)
            ? "[" + draws.joined(GROUPS, 7) + draws.pick(words(":1 1 :1.2.3.4 1.2.3.4 :")) + "]"
            : draws.pick(LABELS) + draws.joined(LABELS, 4);
    String url =
        draws.pick(SCHEMES)
            + draws.pick(USERS)
            + host
            + draws.pick(List.of("/", "/", ":80/", ":/", ""))
            + draws.joined(SEGMENTS, 7);
    String sent = draws.oneIn(3) ? draws.mutated(url, SYNTAX) : url;
    // An edit may split a surrogate pair, whose halves no client can send.
    return agreesWithNode(sent.replaceAll("\\p{Cs}", ""));
  }

  private static boolean agreesWithNode(String url) throws IOException {
    Targets found = targets("url", url);
    JsonNode parts = NodeScript.ask("url", url);
    String scheme = parts.path("protocol").asText();
    String host = parts.path("hostname").asText().replaceFirst("\\.+$", "");
    if (!scheme.matches("(https?|wss?|ftp|file):")) {
      return false;
    }
    String path = served(parts.path("pathname").asText());
    String message = url + " is " + parts + ", but was read as " + found;
    if (scheme.equals("file:")) {
      // A drive has a spelling of its own, and escapes may spell a further URL.
      assertTrue(path.matches("(?s).*[:|].*") || found.paths().contains(path), message);
    } else if (!host.isEmpty()) {
      String name = host.startsWith("[") ? address(host) : host;
      // Node takes "1.." for a name, though no resolver does. Its trailing dots are dropped here.
      boolean numeric = parts.path("hostname").asText().endsWith("..") && host.matches("\\d.*");
      assertTrue(numeric || found.hosts().contains(name), message);
      assertTrue(numeric || found.urls().contains(name + path), message);
    }
    return true;
  }

  /** What a server makes of the path that it is sent: decoded once, and resolved. */
  private static String served(String sent) throws IOException {
    String decoded =
        URLDecoder.decode(sent.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    return CommandsAndPathsTest.normalisedByNode(decoded.replace('\\', '/'));
  }

  /** Node's spelling, except that an address which stands for an IPv4 one is written as that. */
  private static String address(String bracketed) {
    String address = bracketed.substring(1, bracketed.length() - 1);
    if (!address.matches("(::ffff:|::)\\w+:\\w+|64:ff9b::(\\w+(:\\w+)?)?")) {
      return address;
    }
    String[] groups = address.split(":", -1);
    int high = Integer.parseInt("0" + groups[groups.length - 2], 16);
    int low = Integer.parseInt("0" + groups[groups.length - 1], 16);
    return (high >> 8) + "." + (high & 255) + "." + (low >> 8) + "." + (low & 255);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      http://ᵉxample.com | xn--xample-2d6b.com example.com
      http://faß.example | fass.example xn--fa-hia.example
      http://FAẞ.example | xn--fa-64s.example fass.example xn--fa-hia.example
      http://a\u2064b.example | xn--ab-28t.example ab.example
      http://ü..example | xn--tda..example
      http://🯱27.0.0.1 | xn--27-ze23a.0.0.1 127.0.0.1
      """)
  void readsAnInternationalNameAsOldAndNewClientsDo(String url, String hosts) {
    assertEquals(hosts, String.join(" ", targets("url", url).hosts()));
  }

  @Test
  void doesNotGuessAtACharacterThatUnicodeMayYetDefine() {
    assertThrows(CheckFailure.class, () -> targets("url", "http://a\u0378.example"));
  }

  @Test
  void dotsAfterAnEmptyNameAreReadBothWays() {
    assertEquals(
        List.of("a.example/x", "a.example/admin/x"),
        targets("url", "http://a.example/admin//../x").urls());
    assertEquals(List.of("/x", "/etc/x"), targets("url", "file:///etc//%2e./x").paths());
  }

  @Test
  void aFileUrlNeedsNoSlash() {
    assertEquals(List.of("/etc/x"), targets("url", "file:etc/x").paths());
  }

  static Targets targets(String key, String value) {
    return Targets.in(Text.of("", JsonNodeFactory.instance.objectNode().put(key, value)), Set.of());
  }
}
