package dev.tollgate.sensitive;

import java.util.List;
import java.util.Random;

/** Made-up secrets, put together at run time so that no scanner finds one in the source. */
public final class Samples {
  public record Sample(String kind, String before, String value, String after) {
    public String text() {
      return before + value + after;
    }
  }

  private static final String PEM =
      "-----BEGIN RSA PRIVATE" + " KEY-----\n" + random(64) + "\n" + random(40);
  private static final String FOOTER = "\n-----END RSA PRIVATE" + " KEY-----";

  public static final List<Sample> SECRETS =
      List.of(
          new Sample("aws_access_key", "id ", "AKIA" + "IOSFODNN7EXAMPLE", "."),
          new Sample(
              "aws_secret_key", "aws_secret_access_key = ", random(20) + "/" + random(19), "\n"),
          new Sample("github_token", "use ", "ghp_" + random(36), " now"),
          new Sample("gitlab_token", "use ", "glpat-" + random(20), "."),
          new Sample("slack_token", "use ", "xoxb-" + "2847561930-" + random(24), ""),
          new Sample(
              "slack_token",
              "post to ",
              "https://hooks.slack.com/" + "services/T01AB/B02CD/" + random(24),
              " "),
          new Sample("openai_key", "use ", "sk-proj-" + random(80), ""),
          new Sample("anthropic_key", "use ", "sk-ant-" + "api03-" + random(90), ""),
          new Sample("google_api_key", "?key=", "AIza" + random(35), "&q=1"),
          new Sample("stripe_key", "use ", "sk_live_" + random(24), ""),
          new Sample("npm_token", "use ", "npm_" + random(36), ""),
          new Sample("bearer_token", "Authorization: Bearer ", random(32), "\n"),
          new Sample(
              "jwt", "got ", "eyJ" + random(17) + ".eyJ" + random(30) + "." + random(43), ". Next"),
          new Sample("private_key", "key:\n", PEM + FOOTER, "\nthanks"),
          new Sample("private_key", "\"", (PEM + FOOTER).replace("\n", "\\n"), "\\n\""),
          new Sample("private_key", "", PEM, "\nand so it ends"),
          new Sample("url_password", "postgres://app:", "p@" + random(9), "@localhost:5432/app"),
          new Sample("credential", "{\"apiKey\": \"", random(25), "\"}"),
          new Sample("credential", "{\\\"client_secret\\\":\\\"", random(26), "\\\"}"),
          new Sample("credential", "DB_PASSWORD=", random(14), "\nDEBUG=1"),
          new Sample("credential", "token: str = '", random(27), "'"),
          new Sample("credential", "login --password ", random(15), " --quiet"));

  private Samples() {}

  private static String random(int length) {
    Random random = new Random(length);
    String[] classes = {"ABCDEFGHJKLMNPQRSTUVWZ", "abcdefghijkmnpqrstuvwz", "0123456789"};
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.append(classes[i % 3].charAt(random.nextInt(classes[i % 3].length())));
    }
    return text.toString();
  }
}
