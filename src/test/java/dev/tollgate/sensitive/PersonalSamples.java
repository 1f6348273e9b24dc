package dev.tollgate.sensitive;

import java.util.List;
import java.util.Map;

/** Values that are each found whole, by kind. */
public final class PersonalSamples {
  public static final Map<String, List<String>> VALUES =
      Map.of(
          "email",
          List.of(
              "jane.doe+news@example.com",
              "o'neil@mail.example.co.uk",
              "josé@bücher.example",
              "иван@пример.рф",
              "jane%40example.org"),
          "phone",
          List.of(
              "(415) 555-0132",
              "555-123-4567",
              "1-800-555-0199",
              "212.736.5000",
              "+14155550132",
              "+44 (0)20 7946 0958",
              "+49 30 901820",
              "+39 02 1234 5678",
              "+33 1 23 45 67 89"),
          "credit_card",
          List.of(
              "4111111111111111",
              "4242 4242 4242 4242",
              "5555-5555-5555-4444",
              "3782 822463 10005",
              "6011111111111117",
              "2223003122003222"),
          "iban",
          List.of("DE89370400440532013000", "GB82 WEST 1234 5698 7654 32", "NO9386011117947"),
          "us_ssn",
          List.of("123-45-6789", "078-05-1120"),
          "ip_address",
          List.of(
              "203.0.113.7",
              "10.0.0.1",
              "2001:db8::8a2e:370:7334",
              "fe80::1",
              "2001:0db8:85a3:0000:0000:8a2e:0370:7334",
              "::ffff:192.0.2.1"));

  private PersonalSamples() {}
}
