package dev.tollgate.sensitive;

import java.util.List;
import java.util.function.Consumer;

/**
 * Finds keys, tokens and passwords in one pass, which stops only where three characters may begin
 * one.
 */
public final class Secrets {
  static final Kind AWS_ACCESS_KEY = new Kind("aws_access_key", "AWS access key", false);
  static final Kind AWS_SECRET_KEY = new Kind("aws_secret_key", "AWS secret key", true);
  static final Kind GITHUB = new Kind("github_token", "GitHub token", false);
  static final Kind GITLAB = new Kind("gitlab_token", "GitLab token", false);
  static final Kind SLACK = new Kind("slack_token", "Slack token or webhook", false);
  static final Kind OPENAI = new Kind("openai_key", "OpenAI key", false);
  static final Kind ANTHROPIC = new Kind("anthropic_key", "Anthropic key", false);
  static final Kind GOOGLE = new Kind("google_api_key", "Google API key", false);
  static final Kind STRIPE = new Kind("stripe_key", "Stripe key", false);
  static final Kind NPM = new Kind("npm_token", "npm token", false);
  static final Kind BEARER = new Kind("bearer_token", "Bearer token", true);
  static final Kind JWT = new Kind("jwt", "JSON Web Token", false);
  static final Kind PRIVATE_KEY = new Kind("private_key", "Private key", false);
  static final Kind URL_PASSWORD = new Kind("url_password", "Password in a URL", true);
  static final Kind CREDENTIAL = new Kind("credential", "Credential", true);

  public static final List<Kind> KINDS =
      List.of(
          AWS_ACCESS_KEY,
          AWS_SECRET_KEY,
          GITHUB,
          GITLAB,
          SLACK,
          OPENAI,
          ANTHROPIC,
          GOOGLE,
          STRIPE,
          NPM,
          JWT,
          PRIVATE_KEY,
          BEARER,
          URL_PASSWORD,
          CREDENTIAL);

  private static final int TOKEN = 1;
  private static final int NAME = 2;
  private static final int WEB_TOKEN = 4;
  private static final int PEM = 8;
  private static final int URL = 16;
  private static final int SCHEME = 32;

  /**
   * The readers to try, by the low five bits of the last three characters, which are blind to case.
   */
  private static final byte[] READERS = new byte[1 << 15];

  static {
    VendorTokens.prefixes().forEach(prefix -> register(prefix, TOKEN));
    CredentialNames.words().forEach(word -> register(word, NAME));
    register("eyJ", WEB_TOKEN);
    register("BEGIN", PEM);
    register("://", URL);
    register(":\\/", URL);
    register("bearer", SCHEME);
    register("basic", SCHEME);
  }

  private Secrets() {}

  /**
   * Reports each secret in {@code text}, in any order and perhaps overlapping.
   *
   * @param name the JSON key that the text is the value of, or ""
   */
  public static void find(String text, String name, Consumer<Hit> found) {
    Credentials.named(text, name, found);
    // A reader that may go far says how far it went and is not asked again before there: the pass
    // stays linear.
    int tokenRead = 0;
    int valueRead = 0;
    int webTokenRead = 0;
    int pemRead = 0;
    int schemeRead = 0;
    for (int at = next(text, 0); at >= 0; at = next(text, at + 1)) {
      int readers = READERS[trigram(text, at)];
      if ((readers & TOKEN) != 0 && at >= tokenRead) {
        tokenRead = VendorTokens.read(text, at, found);
      }
      if ((readers & NAME) != 0 && at >= valueRead) {
        valueRead = Credentials.assigned(text, at, found);
      }
      if ((readers & WEB_TOKEN) != 0 && at >= webTokenRead) {
        webTokenRead = WebSecrets.jwt(text, at, found);
      }
      if ((readers & PEM) != 0 && at >= pemRead) {
        pemRead = PrivateKeys.read(text, at, found);
      }
      if ((readers & SCHEME) != 0 && at >= schemeRead) {
        schemeRead = WebSecrets.authorization(text, at, found);
      }
      if ((readers & URL) != 0) {
        WebSecrets.urlPassword(text, at, found);
      }
    }
  }

  private static int next(String text, int from) {
    if (from + 2 >= text.length()) {
      return -1;
    }
    int window = (text.charAt(from) & 31) << 5 | (text.charAt(from + 1) & 31);
    for (int i = from + 2; i < text.length(); i++) {
      window = window << 5 | (text.charAt(i) & 31);
      if (READERS[window & 0x7fff] != 0) {
        return i - 2;
      }
    }
    return -1;
  }

  private static int trigram(String text, int at) {
    return (text.charAt(at) & 31) << 10
        | (text.charAt(at + 1) & 31) << 5
        | (text.charAt(at + 2) & 31);
  }

  private static void register(String start, int reader) {
    READERS[trigram(start, 0)] |= (byte) reader;
  }
}
