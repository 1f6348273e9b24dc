package dev.tollgate.sensitive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PersonalDataTest {
  /** The hits that lie inside no other. */
  private static List<String> found(String text, String name) {
    List<Hit> hits = new ArrayList<>();
    PersonalData.find(text, name, hits::add);
    hits.sort(Comparator.comparingInt(Hit::start).thenComparingInt(hit -> -hit.end()));
    List<String> values = new ArrayList<>();
    int end = 0;
    for (Hit hit : hits) {
      if (hit.end() > end) {
        values.add(hit.kind().name() + " " + text.substring(hit.start(), hit.end()));
        end = hit.end();
      }
    }
    return values;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#",
        "Use #.",
        "😀 é (#)",
        "a\\n#\\tb",
        "\\u003c#\\u003e",
        "{\"a\":\"#\"}",
        "x='#',",
        "to:#",
        "q=a%20#&b"
      })
  void findsEachSampleWhole(String frame) {
    for (Kind kind : PersonalData.KINDS) {
      for (String value : PersonalSamples.VALUES.get(kind.name())) {
        assertEquals(List.of(kind.name() + " " + value), found(frame.replace("#", value), ""));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git@example.com:a/b.git",
        "@types/node pkg@1.2.3 pkg@1.2.3-beta.rc icon@2x.png",
        "https://user:hunter2@example.com/a user:pass@example.com",
        "1700000000 1700000000000 2027-01-05T10:01:00+01:00 +2027-01-05 12:30:45",
        "v1.2.3.4 1.2.3.4.5 version 1.2.3.4 a==1.2.3.4 Chrome/120.0.0.0 256.1.1.1",
        "550e8400-e29b-41d4-a716-446655440000 00000000-0000-4242-4242-424242424242",
        "0.4111111111111111 4111111111111111.5 $1,234,567.89 +12.345678",
        "4111111111111112 9111111111111110 DE89370400440532013001 000-12-3456",
        "00:1a:2b:3c:4d:5e 00:1a:2b:3c:4d:5e:6f:70 std::vector Face::add a[::1] a[2000::2]",
        "4155550132 123456789 212 736 5000 0.0.0.0 255.255.255.0"
      })
  void leavesLookalikesAlone(String text) {
    assertEquals(List.of(), found(text, ""));
  }

  @Test
  void aLabelLetsBareDigitsCount() {
    assertEquals(List.of("phone 4155550132"), found("4155550132", "homePhoneNumber"));
    assertEquals(List.of("phone 020 7946 0958"), found("Tel: 020 7946 0958", ""));
    assertEquals(List.of("us_ssn 123456789"), found("123456789", "user_ssn"));
    assertEquals(List.of("us_ssn 123456789"), found("My SSN is 123456789.", ""));
    assertEquals(List.of(), found("4155550132", "phone_id"));
    assertEquals(List.of(), found("4155550132", "microphone"));
    assertEquals(List.of(), found("1.2.3.4", "version"));
  }

  @Test
  void stopsAtWhatFollows() {
    assertEquals(List.of("email li@example.com"), found("请联系li@example.com获取", ""));
    assertEquals(List.of("ip_address 10.0.0.1"), found("http://10.0.0.1:8080/", ""));
    assertEquals(
        List.of("credit_card 4111 1111 1111 1111"), found("4111 1111 1111 1111 12/29", ""));
  }

  @Test
  void findsAValueAfterAnyNoise() {
    Random random = new Random(1);
    String[] pieces =
        "1 0 555 44 4111 . : :: @ %40 %2B + - ( ) a DE fe80 \\ \\u é 😀 com".split(" ");
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(20); i > 0; i--) {
        text.append(pieces[random.nextInt(pieces.length)]);
      }
      List<String> values = found(text + "\njane@example.com\n" + text, "phone");
      assertEquals(1, values.stream().filter("email jane@example.com"::equals).count());
    }
  }
}
