package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.Surroundings.at;
import static dev.tollgate.sensitive.Surroundings.followsEscape;
import static dev.tollgate.sensitive.Surroundings.isDigit;
import static dev.tollgate.sensitive.Surroundings.isLetter;

import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/** Email addresses, in any script, told from the other things that hold an at sign. */
final class EmailAddresses {
  private static final int LONGEST_DOMAIN = 255;
  private static final int LONGEST_LOGIN = 256;

  /** File and unit endings that are no top-level domain. */
  private static final Set<String> FILE_ENDINGS =
      Set.of(
          "png", "jpg", "jpeg", "gif", "svg", "webp", "avif", "ico", "js", "mjs", "ts", "css",
          "json", "html", "txt", "yml", "yaml", "tgz", "gz", "patch", "service", "socket", "timer");

  private EmailAddresses() {}

  /** Tries the at sign, plain or percent-encoded, that spans from {@code sign} to {@code host}. */
  static void around(String text, int sign, int host, Consumer<Hit> found) {
    int start = localStart(text, sign, host - sign > 1);
    int end = start == sign ? -1 : domainEnd(text, host);
    if (end < 0 || isVersion(text, host) || isLogin(text, start, sign, end)) {
      return;
    }
    String ending = text.substring(text.lastIndexOf('.', end - 1) + 1, end);
    if (!FILE_ENDINGS.contains(ending.toLowerCase(Locale.ROOT))) {
      found.accept(new Hit(PersonalData.EMAIL, start, end));
    }
  }

  private static boolean isVersion(String text, int host) {
    int major = Surroundings.digitsEnd(text, host);
    return major > host && at(text, major) == '.' && isDigit(at(text, major + 1));
  }

  private static int localStart(String text, int sign, boolean encoded) {
    int start = sign;
    boolean ascii = false;
    while (start > 0) {
      if (encoded && text.regionMatches(true, start - 3, "%2B", 0, 3)) {
        start -= 3;
        continue;
      }
      int c = text.codePointBefore(start);
      boolean fits = isNamePart(c) || "._+-'".indexOf(c) >= 0;
      boolean ellipsis = c == '.' && text.charAt(start) == '.';
      if (!fits || ellipsis || (ascii && isUnspaced(c)) || followsEscape(text, start)) {
        break;
      }
      ascii |= c < 0x80;
      start -= Character.charCount(c);
    }
    while (start < sign && ".'+-".indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    return start;
  }

  /** The end of the last label that can be a top-level domain, or -1. */
  private static int domainEnd(String text, int host) {
    int limit = Math.min(text.length(), host + LONGEST_DOMAIN);
    int end = -1;
    int label = host;
    while (label < limit && !(end > 0 && isUnspaced(text.charAt(label)))) {
      int next = labelEnd(text, label, limit);
      if (next == label) {
        break;
      }
      if (label > host) {
        end = Math.max(end, topLevelEnd(text, label, next));
      }
      if (at(text, next) != '.') {
        break;
      }
      label = next + 1;
    }
    return end;
  }

  private static int labelEnd(String text, int label, int limit) {
    int end = label;
    for (; end < limit; end++) {
      char c = text.charAt(end);
      if (!(isNamePart(c) || c == '-') || (isUnspaced(c) && isLetter(text.charAt(end - 1)))) {
        break;
      }
    }
    return end;
  }

  private static int topLevelEnd(String text, int label, int labelEnd) {
    if (text.startsWith("xn--", label)) {
      return labelEnd;
    }
    int end = label;
    while (end < labelEnd && text.charAt(end) != '-') {
      if (isDigit(text.charAt(end++))) {
        return -1;
      }
    }
    return end - label >= 2 ? end : -1;
  }

  /** Whether this names an account on a host: a Git remote, an SSH target or part of a URL. */
  private static boolean isLogin(String text, int start, int sign, int end) {
    if ((sign - start == 3 && text.startsWith("git", start))
        || text.startsWith("ssh ", start - 4)
        || text.startsWith(":/", end)
        || text.startsWith(":~", end)) {
      return true;
    }
    if (at(text, start - 1) == ':' && !text.startsWith("mailto:", start - 7)) {
      boolean port = at(text, end) == ':' && isDigit(at(text, end + 1));
      if (port || text.startsWith("pass@", start) || text.startsWith("password@", start)) {
        return true;
      }
    }
    for (int i = start - 1; i >= Math.max(0, start - LONGEST_LOGIN); i--) {
      char c = text.charAt(i);
      if (c <= ' ' || c > '~' || "/?,;|\"'<>()\\@".indexOf(c) >= 0) {
        return text.startsWith("://", i - 2);
      }
    }
    return false;
  }

  private static boolean isNamePart(int c) {
    if (c < 0x80) {
      return isLetter(c) || isDigit(c);
    }
    int type = Character.getType(c);
    boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    boolean emojiSelector = c == 0xfe0f;
    return Character.isLetterOrDigit(c) || (mark && !emojiSelector);
  }

  /** Thai, Lao, Chinese, Japanese and Korean prose runs right up to an address. */
  private static boolean isUnspaced(int c) {
    return (c >= 0x0e00 && c <= 0x0eff) || (c >= 0x3000 && c <= 0xd7af);
  }
}
