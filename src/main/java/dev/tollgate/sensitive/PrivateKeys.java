package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.SecretText.at;
import static dev.tollgate.sensitive.SecretText.oneOf;
import static dev.tollgate.sensitive.SecretText.run;
import static dev.tollgate.sensitive.SecretText.skip;

import java.util.function.Consumer;

/** PEM private keys: on lines, on one line, with escaped line ends, or cut short. */
final class PrivateKeys {
  private static final String DASHES = "-----";
  private static final String[] HEADERS = {"Proc-Type:", "DEK-Info:", "Version:", "Comment:"};
  private static final int SHORTEST_BODY = 16;

  /**
   * How much may stand between two lines of a key, such as the quotes and indent of source code.
   */
  private static final int LONGEST_GAP = 200;

  private PrivateKeys() {}

  /** Reports the block whose {@code BEGIN} is at {@code begin}, and returns how far it read. */
  static int read(String text, int begin, Consumer<Hit> found) {
    int start = begin - DASHES.length();
    int body = text.startsWith("-----BEGIN ", start) ? labelEnd(text, begin) : -1;
    if (body < 0) {
      return begin;
    }
    int end = body;
    int i = body;
    while (i < text.length() && i - end < LONGEST_GAP && !text.startsWith(DASHES, i)) {
      int line = run(text, i, text.length(), "+/=");
      if (line - i >= SHORTEST_BODY) {
        end = line;
      }
      i = at(text, i) == '\\' ? i + 2 : Math.max(line, i + 1);
    }
    int footer = text.startsWith("-----END ", i) ? labelEnd(text, i + DASHES.length()) : -1;
    int plain = plainEnd(text, body, footer < 0 ? i : body);
    if (footer >= 0 && (end > body || shortBody(text, body, i))) {
      found.accept(new Hit(Secrets.PRIVATE_KEY, start, footer));
    } else if (plain > body) {
      found.accept(new Hit(Secrets.PRIVATE_KEY, start, plain));
    }
    return i;
  }

  private static boolean shortBody(String text, int body, int footer) {
    int first = afterBreak(text, body);
    return text.startsWith("MI", first) && run(text, first, footer, "+/=") - first >= 8;
  }

  /**
   * The end of a key that has no footer: its full lines and one short one, but none of the prose
   * after it.
   */
  private static int plainEnd(String text, int body, int limit) {
    int end = body;
    int i = afterBreak(text, body);
    while (i < limit) {
      int line = run(text, i, text.length(), "+/=");
      if (header(text, i)) {
        while (line < limit && !oneOf(at(text, line), "\n\\")) {
          line++;
        }
      } else if (line - i >= SHORTEST_BODY) {
        end = line;
      } else {
        boolean wholeLine =
            at(text, i - 1) != ' ' && (line == text.length() || oneOf(at(text, line), "\r\n\\\""));
        return end > body && line > i && wholeLine ? line : end;
      }
      i = afterBreak(text, line);
    }
    return end;
  }

  private static boolean header(String text, int index) {
    for (String header : HEADERS) {
      if (text.startsWith(header, index)) {
        return true;
      }
    }
    return false;
  }

  private static int afterBreak(String text, int from) {
    int i = from;
    while (oneOf(at(text, i), " \t\r\n\\")
        || (i > from && at(text, i - 1) == '\\' && oneOf(at(text, i), "nrt"))) {
      i++;
    }
    return i;
  }

  /** The end of a private key's BEGIN or END line, or -1 if it is another's. */
  private static int labelEnd(String text, int from) {
    int end = skip(text, from, "ABCDEFGHIJKLMNOPQRSTUVWXYZ2 ");
    boolean key =
        text.startsWith("PRIVATE KEY-----", end - 11)
            || text.startsWith("PRIVATE KEY BLOCK-----", end - 17);
    return key ? end + DASHES.length() : -1;
  }
}
