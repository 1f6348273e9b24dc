package dev.tollgate.sensitive;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;

/**
 * Asks libphonenumber whether a number exists. It reads a country's plan on first use, and no
 * static field holds it, so nothing is loaded at start.
 */
final class NumberingPlans {
  private NumberingPlans() {}

  /** Whether these {@code count} digits, country code first, are a real or fictional number. */
  static boolean has(long digits, int count) {
    if (isFiction(digits)) {
      return true;
    }
    String number = Long.toString(digits);
    if (number.charAt(0) == '1' && count != 11) {
      return false;
    }
    PhoneNumberUtil plans = PhoneNumberUtil.getInstance();
    for (int length = 1; length <= 3; length++) {
      int country = Integer.parseInt(number, 0, length, 10);
      if (!plans.getRegionCodesForCountryCode(country).isEmpty()) {
        PhoneNumber phone =
            new PhoneNumber()
                .setCountryCode(country)
                .setNationalNumber(Long.parseLong(number, length, count, 10));
        // A leading zero is a trunk prefix in most countries, and part of the number in a few.
        return plans.isValidNumber(phone)
            || (number.charAt(length) == '0'
                && plans.isValidNumber(phone.setItalianLeadingZero(true)));
      }
    }
    return false;
  }

  /** North American 555 numbers, and the British mobile range that is kept for drama. */
  static boolean isFiction(long digits) {
    boolean northAmerican = digits / 10_000_000_000L == 1;
    return (northAmerican && (digits / 10_000_000 % 1000 == 555 || digits / 10_000 % 1000 == 555))
        || digits / 1000 == 447_700_900;
  }
}
