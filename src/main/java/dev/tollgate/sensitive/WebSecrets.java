package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.SecretText.at;
import static dev.tollgate.sensitive.SecretText.boundary;
import static dev.tollgate.sensitive.SecretText.oneOf;
import static dev.tollgate.sensitive.SecretText.run;
import static dev.tollgate.sensitive.SecretText.skip;
import static dev.tollgate.sensitive.SecretText.word;

import java.util.function.Consumer;

/** Secrets of HTTP: JSON Web Tokens, authorization values and passwords in URLs. */
final class WebSecrets {
  private WebSecrets() {}

  /** Reports a signed, unsigned or encrypted JWT at {@code start}, and returns how far it read. */
  static int jwt(String text, int start, Consumer<Hit> found) {
    if (!text.startsWith("eyJ", start) || !boundary(text, start)) {
      return start;
    }
    int header = run(text, start, text.length(), "_-");
    if (header - start < 12 || at(text, header) != '.') {
      return header;
    }
    int end = header;
    int parts = 1;
    // A signed token has three parts; an encrypted one has five, and no JSON in its second.
    int most = text.startsWith(".ey", header) ? 3 : 5;
    for (int dot = header; parts < most && at(text, dot) == '.'; parts++) {
      int next = run(text, dot + 1, text.length(), "_-");
      if (next > dot + 1) {
        end = next;
      }
      dot = next;
    }
    if (parts < 3 || end - header < 8) {
      return header;
    }
    found.accept(new Hit(Secrets.JWT, start, end));
    return end;
  }

  /** Reports the value after {@code Bearer} or {@code Basic}, and returns how far it read. */
  static int authorization(String text, int scheme, Consumer<Hit> found) {
    boolean bearer = word(text, scheme, "bearer");
    if (!(bearer || text.startsWith("Basic", scheme)) || !boundary(text, scheme)) {
      return scheme;
    }
    int after = scheme + (bearer ? 6 : 5);
    int start = text.startsWith("%20", after) ? after + 3 : skip(text, after, " \t");
    if (start == after) {
      return scheme;
    }
    int end = skip(text, run(text, start, text.length(), bearer ? "-._~+/|" : "+/"), "=");
    while (end > start && text.charAt(end - 1) == '.') {
      end--;
    }
    if ((bearer || (end - start) % 4 == 0) && SecretValues.random(text, start, end, false)) {
      found.accept(new Hit(bearer ? Secrets.BEARER : Secrets.CREDENTIAL, start, end));
    }
    return start;
  }

  /**
   * Reports the password of the URL whose scheme ends at {@code colon}. It stops at a slash, so at
   * the next URL.
   */
  static void urlPassword(String text, int colon, Consumer<Hit> found) {
    int user =
        text.startsWith("://", colon)
            ? colon + 3
            : text.startsWith(":\\/\\/", colon) ? colon + 5 : -1;
    if (user < 0) {
      return;
    }
    int start = -1;
    int end = -1;
    for (int i = user; at(text, i) > ' ' && !oneOf(at(text, i), "/\\\"`"); i++) {
      char c = text.charAt(i);
      if (end >= 0 && oneOf(c, "?#,;')")) {
        break;
      }
      if (start < 0 && oneOf(c, "?#,'")) {
        return;
      }
      if (start >= 0 && oneOf(c, "?#,'") && skip(text, start, "0123456789") == i && i > start) {
        return;
      }
      if (c == ':' && start < 0) {
        start = i + 1;
      }
      if (c == '@' && start >= 0) {
        end = i;
      }
    }
    if (end > start
        && !SecretValues.placeholder(text, start, end)
        && !SecretValues.urlStandIn(text, start, end)) {
      found.accept(new Hit(Secrets.URL_PASSWORD, start, end));
    }
  }
}
