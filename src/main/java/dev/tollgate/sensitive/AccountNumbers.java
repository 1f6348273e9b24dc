package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.Surroundings.at;
import static dev.tollgate.sensitive.Surroundings.digitsEnd;
import static dev.tollgate.sensitive.Surroundings.endsNumber;
import static dev.tollgate.sensitive.Surroundings.isDash;
import static dev.tollgate.sensitive.Surroundings.isDigit;
import static dev.tollgate.sensitive.Surroundings.isLetter;
import static dev.tollgate.sensitive.Surroundings.isSpace;
import static dev.tollgate.sensitive.Surroundings.isWord;
import static dev.tollgate.sensitive.Surroundings.labelled;
import static dev.tollgate.sensitive.Surroundings.startsWord;

import java.util.List;
import java.util.function.Consumer;

/** Payment cards, IBANs and US Social Security numbers. */
final class AccountNumbers {
  private static final List<String> SSN_WORDS = List.of("ssn", "ssns", "security");

  /** Each country's code, and the length of its IBANs. */
  private static final byte[] IBAN_LENGTHS =
      lengthsByCountry(
          "AD24 AE23 AL28 AT20 AZ28 BA20 BE16 BG22 BH22 BI27 BR29 BY28 CH21 CR22 CY28 CZ24 DE22 "
              + "DJ27 DK18 DO28 EE20 EG29 ES24 FI18 FK18 FO18 FR27 GB22 GE22 GI23 GL18 GR27 GT28 "
              + "HN28 HR21 HU28 IE22 IL23 IQ23 IS26 IT27 JO30 KW30 KZ20 LB28 LC32 LI21 LT20 LU20 "
              + "LV21 LY25 MC27 MD24 ME22 MK19 MN20 MR27 MT31 MU30 NI28 NL18 NO15 OM23 PK24 PL28 "
              + "PS29 PT25 QA29 RO24 RS22 RU33 SA24 SC31 SD18 SE24 SI19 SK24 SM27 SO23 ST25 SV28 "
              + "TL23 TN24 TR26 UA29 VA22 VG24 XK20 YE30");

  private AccountNumbers() {}

  /** Tries a card whose first run of digits is given. A security code may follow it. */
  static void card(String text, int start, int firstEnd, Consumer<Hit> found) {
    int digits = firstEnd - start;
    if (digits != 4 && (digits < 13 || digits > 19)) {
      return;
    }
    char separator = at(text, firstEnd);
    boolean grouped = digits == 4 && (isSpace(separator) || isDash(separator));
    int end = firstEnd;
    while (digits <= 19) {
      if (digits >= 13
          && endsNumber(text, end)
          && isIssued(Integer.parseInt(text, start, start + 4, 10), digits)
          && passesLuhn(text, start, end)) {
        found.accept(new Hit(PersonalData.CREDIT_CARD, start, end));
      }
      if (!grouped || at(text, end) != separator) {
        return;
      }
      int length = digitsEnd(text, end + 1) - end - 1;
      if (length < (digits < 12 ? 4 : 1)) {
        return;
      }
      digits += length;
      end += length + 1;
    }
  }

  private static boolean isIssued(int prefix, int length) {
    return switch (prefix / 100) {
      case 22, 23, 24, 25, 26, 27 ->
          length == 16 && (prefix <= 2204 || (prefix >= 2221 && prefix <= 2720));
      case 34, 37 -> length == 15;
      case 30, 36, 38, 39 -> length == 14 || length == 16;
      case 35 -> prefix >= 3528 && prefix <= 3589 && length >= 16;
      case 50, 51, 52, 53, 54, 55, 56, 57, 58, 60, 63 -> length == 16;
      case 62, 64, 65, 67 -> length == 16 || length == 19;
      default -> prefix / 1000 == 4 && (length == 13 || length == 16 || length == 19);
    };
  }

  private static boolean passesLuhn(String text, int start, int end) {
    int sum = 0;
    boolean doubled = false;
    for (int i = end - 1; i >= start; i--) {
      if (isDigit(text.charAt(i))) {
        int value = (text.charAt(i) - '0') * (doubled ? 2 : 1);
        sum += value > 9 ? value - 9 : value;
        doubled = !doubled;
      }
    }
    return sum % 10 == 0;
  }

  /** Tries an IBAN whose country code would be at an index. */
  static void iban(String text, int start, Consumer<Hit> found) {
    if (!isLetter(at(text, start)) || !isLetter(at(text, start + 1))) {
      return;
    }
    int length = IBAN_LENGTHS[country(text, start)];
    if (length == 0 || !startsWord(text, start)) {
      return;
    }
    int remainder = 0;
    int end = start + 4;
    for (int count = 4; count < length; count++) {
      if (isSpace(at(text, end)) || isDash(at(text, end))) {
        end++;
      }
      char c = at(text, end++);
      if (!isDigit(c) && !isLetter(c)) {
        return;
      }
      remainder = mod97(remainder, c);
    }
    for (int i = start; i < start + 4; i++) {
      remainder = mod97(remainder, text.charAt(i));
    }
    // One UUID in 97 that starts like a country would pass the checksum.
    boolean uuid = text.charAt(start) >= 'a' && at(text, start + 8) == '-';
    if (remainder == 1 && !uuid && !isWord(at(text, end))) {
      found.accept(new Hit(PersonalData.IBAN, start, end));
    }
  }

  private static int mod97(int remainder, char c) {
    return (remainder * (isDigit(c) ? 10 : 100) + Character.digit(c, 36)) % 97;
  }

  private static int country(String text, int index) {
    return (text.charAt(index) & 31) * 32 + (text.charAt(index + 1) & 31);
  }

  private static byte[] lengthsByCountry(String table) {
    byte[] lengths = new byte[32 * 32];
    for (int i = 0; i < table.length(); i += 5) {
      lengths[country(table, i)] = (byte) Integer.parseInt(table, i + 2, i + 4, 10);
    }
    return lengths;
  }

  /** Tries a Social Security number. Without dashes it needs a label. */
  static void socialSecurity(
      String text, int start, int firstEnd, String name, Consumer<Hit> found) {
    char separator = at(text, firstEnd);
    boolean grouped =
        firstEnd - start == 3
            && (isDash(separator) || isSpace(separator) || separator == '.')
            && at(text, start + 6) == separator
            && digitsEnd(text, start + 4) == start + 6
            && digitsEnd(text, start + 7) == start + 11;
    int end = grouped ? start + 11 : firstEnd;
    if (!(grouped || end - start == 9) || !endsNumber(text, end)) {
      return;
    }
    boolean evident =
        grouped
            && isDash(separator)
            && !text.startsWith("000", start)
            && !text.startsWith("666", start)
            && !text.startsWith("00", start + 4)
            && !text.startsWith("0000", start + 7);
    if (evident || labelled(text, start, name, SSN_WORDS)) {
      found.accept(new Hit(PersonalData.US_SSN, start, end));
    }
  }
}
