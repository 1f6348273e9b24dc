package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.SecretText.at;
import static dev.tollgate.sensitive.SecretText.boundary;
import static dev.tollgate.sensitive.SecretText.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keys that their issuer marks with a prefix. */
final class VendorTokens {
  /**
   * After the prefix come {@code min} to {@code max} letters, digits and {@code extra} characters.
   */
  private record Format(Kind kind, String prefix, int min, int max, String extra) {}

  private static final int ANY = Integer.MAX_VALUE;

  /** A token is judged by its head, so that turning one down takes bounded time. */
  private static final int HEAD = 64;

  /** The first that fits wins. */
  private static final Format[] FORMATS =
      Stream.of(
              formats(Secrets.AWS_ACCESS_KEY, 16, 16, "", "AKIA", "ASIA", "ABIA", "ACCA"),
              formats(Secrets.GITHUB, 30, ANY, "", "ghp_", "gho_", "ghu_", "ghs_", "ghr_"),
              formats(Secrets.GITHUB, 30, ANY, "_", "github_pat_"),
              formats(
                  Secrets.GITLAB,
                  20,
                  ANY,
                  "_-.",
                  "glpat-",
                  "gldt-",
                  "glrt-",
                  "glptt-",
                  "glcbt-",
                  "gloas-",
                  "glagent-"),
              formats(
                  Secrets.SLACK,
                  20,
                  ANY,
                  "-",
                  "xoxb-",
                  "xoxp-",
                  "xoxa-",
                  "xoxr-",
                  "xoxs-",
                  "xoxe-",
                  "xoxc-",
                  "xapp-"),
              formats(
                  Secrets.SLACK,
                  30,
                  ANY,
                  "/",
                  "hooks.slack.com/services/",
                  "hooks.slack.com/workflows/",
                  "hooks.slack.com/triggers/"),
              formats(Secrets.ANTHROPIC, 20, ANY, "_-", "sk-ant-"),
              formats(
                  Secrets.OPENAI,
                  20,
                  ANY,
                  "_-",
                  "sk-proj-",
                  "sk-svcacct-",
                  "sk-admin-",
                  "sk-None-"),
              formats(Secrets.OPENAI, 20, ANY, "", "sk-"),
              formats(Secrets.GOOGLE, 30, ANY, "_-", "AIza"),
              formats(Secrets.GOOGLE, 24, ANY, "_-.", "GOCSPX-", "ya29."),
              formats(
                  Secrets.STRIPE,
                  16,
                  ANY,
                  "",
                  "sk_live_",
                  "sk_test_",
                  "rk_live_",
                  "rk_test_",
                  "whsec_"),
              formats(Secrets.NPM, 30, ANY, "", "npm_"))
          .flatMap(formats -> formats)
          .toArray(Format[]::new);

  private VendorTokens() {}

  private static Stream<Format> formats(
      Kind kind, int min, int max, String extra, String... prefixes) {
    return Arrays.stream(prefixes).map(prefix -> new Format(kind, prefix, min, max, extra));
  }

  static List<String> prefixes() {
    return Arrays.stream(FORMATS).map(Format::prefix).toList();
  }

  /** Reports the token at {@code start} and returns its end, or {@code start} if there is none. */
  static int read(String text, int start, Consumer<Hit> found) {
    if (!boundary(text, start)) {
      return start;
    }
    char first = text.charAt(start);
    for (Format format : FORMATS) {
      if (format.prefix.charAt(0) != first || !text.startsWith(format.prefix, start)) {
        continue;
      }
      int body = start + format.prefix.length();
      int head = run(text, body, body + HEAD, format.extra);
      if (head - body < format.min || head - body > format.max) {
        continue;
      }
      if (format.max == ANY ? !SecretValues.issued(text, body, head) : !keyId(text, body, head)) {
        continue;
      }
      int end = run(text, head, text.length(), format.extra);
      while (at(text, end - 1) == '.') {
        end--;
      }
      found.accept(
          new Hit(
              format.kind, text.startsWith("https://hooks", start - 8) ? start - 8 : start, end));
      return end;
    }
    return start;
  }

  private static boolean keyId(String text, int start, int end) {
    for (int i = start; i < end; i++) {
      if (SecretText.lower(text.charAt(i))) {
        return false;
      }
    }
    return !text.startsWith("XXXXXXXX", start + 4);
  }
}
