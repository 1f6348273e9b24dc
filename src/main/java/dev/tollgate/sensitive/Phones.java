package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.Surroundings.at;
import static dev.tollgate.sensitive.Surroundings.continuesNumber;
import static dev.tollgate.sensitive.Surroundings.digitsEnd;
import static dev.tollgate.sensitive.Surroundings.endsNumber;
import static dev.tollgate.sensitive.Surroundings.isDash;
import static dev.tollgate.sensitive.Surroundings.isDigit;
import static dev.tollgate.sensitive.Surroundings.isSpace;
import static dev.tollgate.sensitive.Surroundings.isWord;
import static dev.tollgate.sensitive.Surroundings.labelled;
import static dev.tollgate.sensitive.Surroundings.startsWord;

import java.util.List;
import java.util.function.Consumer;

/** Picks out what is shaped like a phone number, so that {@link NumberingPlans} is seldom asked. */
final class Phones {
  private static final List<String> WORDS =
      List.of("phone", "phones", "phonenumber", "telephone", "tel", "mobile", "cellphone", "fax");
  private static final int MOST_DIGITS = 15;

  private Phones() {}

  /** Tries a number whose first run of digits is given. */
  static void find(String text, int digits, int firstEnd, String name, Consumer<Hit> found) {
    int start = at(text, digits - 1) == '(' ? digits - 1 : digits;
    int plus = plusBefore(text, start);
    int end = plus < 0 ? -1 : internationalEnd(text, digits, firstEnd);
    if (end > 0) {
      boolean bracketed = end > firstEnd && at(text, firstEnd) == ')';
      start = bracketed && at(text, plus - 1) == '(' ? plus - 1 : plus;
    } else if (!continuesNumber(text, digits)) {
      end = northAmericanEnd(text, digits, firstEnd);
      if (end < 0 && firstEnd - digits >= 2) {
        end = labelledEnd(text, plus < 0 ? start : plus, digits, name);
      }
      start = plus >= 0 ? plus : at(text, firstEnd) == ')' ? start : digits;
    }
    if (end > 0) {
      found.accept(new Hit(PersonalData.PHONE, start, end));
    }
  }

  private static int plusBefore(String text, int start) {
    char before = at(text, start - 1);
    if (before == '+') {
      return startsWord(text, start - 1) ? start - 1 : -1;
    }
    return (before | 0x20) == 'b' && text.startsWith("%2", start - 3) ? start - 3 : -1;
  }

  /** The end of the longest run of groups that is a number of some country, or -1. */
  private static int internationalEnd(String text, int digits, int firstEnd) {
    boolean date = firstEnd - digits == 4 && at(text, firstEnd) == '-';
    if (text.charAt(digits) == '0' || (date && at(text, firstEnd + 3) == '-')) {
      return -1;
    }
    boolean decimal =
        at(text, firstEnd) == '.' && nextGroup(text, digitsEnd(text, firstEnd + 1)) < 0;
    long number = 0;
    int count = 0;
    int best = -1;
    for (int i = digits; i >= 0; i = nextGroup(text, i)) {
      for (; isDigit(at(text, i)); i++) {
        if (++count > MOST_DIGITS) {
          return best;
        }
        number = number * 10 + (text.charAt(i) - '0');
      }
      boolean ends = endsNumber(text, i) || at(text, i) == 'x';
      if (count >= (decimal ? 11 : 8) && ends && NumberingPlans.has(number, count)) {
        best = i;
      }
    }
    return best;
  }

  /** The end of 3, 3 and 4 digits with separators, perhaps after a 1, or -1. */
  private static int northAmericanEnd(String text, int digits, int firstEnd) {
    boolean trunk = firstEnd - digits == 1 && text.charAt(digits) == '1';
    int area = trunk ? nextGroup(text, firstEnd) : digits;
    int exchange = isGroup(text, area, 3) ? nextGroup(text, area + 3) : -1;
    int line = isGroup(text, exchange, 3) ? nextGroup(text, exchange + 3) : -1;
    if (!isGroup(text, line, 4) || !(endsNumber(text, line + 4) || at(text, line + 4) == 'x')) {
      return -1;
    }
    long number =
        10_000_000_000L
            + Long.parseLong(text, area, area + 3, 10) * 10_000_000
            + Long.parseLong(text, exchange, exchange + 3, 10) * 10_000
            + Long.parseLong(text, line, line + 4, 10);
    char first = text.charAt(area + 3);
    char second = text.charAt(exchange + 3);
    // A row of figures, or a decimal beside a whole number, has these groups too.
    boolean punctuated = first == ')' || isDash(second) || (first == '.' && second == '.');
    boolean phone = punctuated ? NumberingPlans.has(number, 11) : NumberingPlans.isFiction(number);
    return phone ? line + 4 : -1;
  }

  /** The end of any 7 to 15 digits that are called a phone number, or -1. */
  private static int labelledEnd(String text, int start, int digits, String name) {
    int count = 0;
    int end = -1;
    for (int i = digits; i >= 0; i = nextGroup(text, i)) {
      int groupEnd = digitsEnd(text, i);
      count += groupEnd - i;
      i = groupEnd;
      if (count > MOST_DIGITS) {
        break;
      }
      if (count >= 7 && !isWord(at(text, i))) {
        end = i;
      }
    }
    boolean date = at(text, digits + 4) == '-' && at(text, digits + 7) == '-';
    return end > 0 && !date && labelled(text, start, name, WORDS) ? end : -1;
  }

  private static boolean isGroup(String text, int start, int length) {
    return start >= 0 && digitsEnd(text, start) == start + length;
  }

  /** Where digits go on after the separator at an index, or -1. */
  private static int nextGroup(String text, int index) {
    int i = at(text, index) == ')' ? index + 1 : index;
    char c = at(text, i);
    if (isSpace(c) || isDash(c) || c == '.') {
      i++;
    }
    if (at(text, i) == '(') {
      i++;
    }
    return i > index && isDigit(at(text, i)) ? i : -1;
  }
}
