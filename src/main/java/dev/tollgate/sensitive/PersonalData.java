package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.Surroundings.at;
import static dev.tollgate.sensitive.Surroundings.digitsEnd;
import static dev.tollgate.sensitive.Surroundings.isHex;
import static dev.tollgate.sensitive.Surroundings.startsWord;

import java.util.List;
import java.util.function.Consumer;

/**
 * Finds personal data in one pass. Every kind holds a digit, a colon or an at sign, so only those
 * are looked at twice, and each look is bounded or ends at the next such place.
 */
public final class PersonalData {
  static final Kind EMAIL = new Kind("email", "Email address", false);
  static final Kind PHONE = new Kind("phone", "Phone number", false);
  static final Kind CREDIT_CARD = new Kind("credit_card", "Payment card number", false);
  static final Kind IBAN = new Kind("iban", "Bank account number (IBAN)", false);
  static final Kind US_SSN = new Kind("us_ssn", "US Social Security number", false);
  static final Kind IP_ADDRESS = new Kind("ip_address", "IP address", false);
  public static final List<Kind> KINDS =
      List.of(EMAIL, PHONE, CREDIT_CARD, IBAN, US_SSN, IP_ADDRESS);

  private PersonalData() {}

  /**
   * Reports each value in the text; hits may overlap and come in any order.
   *
   * @param name the JSON key that the text is the value of, or ""
   */
  public static void find(String text, String name, Consumer<Hit> found) {
    int i = nextAnchor(text, 0);
    while (i < text.length()) {
      char c = text.charAt(i);
      if (c == '@') {
        EmailAddresses.around(text, i, i + 1, found);
      } else if (c == ':') {
        IpAddresses.version6(text, i, found);
      }
      i = nextAnchor(text, c <= '9' ? digits(text, i, name, found) : i + 1);
    }
  }

  private static int nextAnchor(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      if ((char) (text.charAt(i) - '0') <= '@' - '0') {
        return i;
      }
    }
    return text.length();
  }

  /** Tries the kinds that a run of digits can begin, and returns where to go on. */
  private static int digits(String text, int start, String name, Consumer<Hit> found) {
    char before = at(text, start - 1);
    if (before == '%' && isHex(at(text, start + 1))) {
      if (text.startsWith("40", start)) {
        EmailAddresses.around(text, start - 1, start + 2, found);
      }
      return start + 2;
    }
    if (before == 'u' && Surroundings.escapeLength(text, start - 2) == 6) {
      return start + 4;
    }
    int end = digitsEnd(text, start);
    if (!startsWord(text, start)) {
      if (end - start >= 2) {
        AccountNumbers.iban(text, start - 2, found);
      }
      return end;
    }
    if (end - start <= 3 && at(text, end) == '.') {
      IpAddresses.version4(text, start, name, found);
    }
    Phones.find(text, start, end, name, found);
    if (end - start >= 3 && !Surroundings.continuesNumber(text, start)) {
      AccountNumbers.card(text, start, end, found);
      AccountNumbers.socialSecurity(text, start, end, name, found);
    }
    return end;
  }
}
