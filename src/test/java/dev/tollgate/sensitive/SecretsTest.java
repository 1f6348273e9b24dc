package dev.tollgate.sensitive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tollgate.sensitive.Samples.Sample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SecretsTest {
  private static List<String> find(String text, String name) {
    List<String> hits = new ArrayList<>();
    Secrets.find(
        text,
        name,
        hit -> hits.add(hit.kind().name() + " " + text.substring(hit.start(), hit.end())));
    return hits;
  }

  @Test
  void findsExactlyTheValueAfterAnyBoundary() {
    for (Sample sample : Samples.SECRETS) {
      for (String lead : List.of("", "😀é ", "a\\n", "a%3D", "a\\" + "u0020")) {
        assertEquals(List.of(sample.kind() + " " + sample.value()), find(lead + sample.text(), ""));
      }
    }
  }

  @Test
  void leavesMasksAlone() {
    for (Sample sample : Samples.SECRETS) {
      for (String mask : List.of("[CREDENTIAL]", "[XXXXXXXX]")) {
        assertEquals(List.of(), find(sample.before() + mask + sample.after(), "password"));
      }
    }
  }

  @Test
  void aKeyCanNameTheValue() {
    String value = "q7Zp" + "2mK9vB4xT1";
    assertEquals(List.of("credential " + value), find(value, "x-api-key"));
    for (String name : List.of("", "key", "nextPageToken", "bypass", "token_count")) {
      assertEquals(List.of(), find(value, name), name);
    }
  }

  @Test
  void leavesPlaceholdersAndCodeAlone() {
    for (String value :
        List.of(
            "YOUR_API_KEY",
            "<token>",
            "${DB_PASS_2}",
            "{{x}}",
            "xxxxxxxxxxxx",
            "os.environ['K3Y']",
            "readPassword2(file)",
            "config.oauth2Password",
            "$DB_PASSWORD1",
            "sk-" + "x".repeat(40),
            "/run/secrets/db1a2b3")) {
      assertEquals(List.of(), find("password = " + value, ""));
      assertEquals(List.of(), find(value, "password"));
    }
  }

  @Test
  void floodsHideNothingThatFollows() {
    Sample sample = Samples.SECRETS.get(0);
    for (String unit :
        List.of(
            "sk-",
            "sk-ant-",
            "eyJ-",
            "password=",
            "bearer ",
            "bearer-",
            "://a:",
            "-----BEGIN PRIVATE" + " KEY-----\n")) {
      List<String> hits = find(unit.repeat(1_000_000 / unit.length()) + " " + sample.text(), "");
      assertEquals(true, hits.contains(sample.kind() + " " + sample.value()), unit);
    }
  }
}
