package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.SecretText.alphanumeric;
import static dev.tollgate.sensitive.SecretText.at;
import static dev.tollgate.sensitive.SecretText.digit;
import static dev.tollgate.sensitive.SecretText.lower;
import static dev.tollgate.sensitive.SecretText.oneOf;
import static dev.tollgate.sensitive.SecretText.upper;
import static dev.tollgate.sensitive.SecretText.word;

/** Tells a value that may be a secret from a placeholder, a word or a piece of code. */
final class SecretValues {
  private static final String[] STAND_INS = {
    "your", "xxxxx", "placeholder", "changeme", "redacted", "replace", "insert"
  };
  private static final String[] URL_STAND_INS = {
    "password", "passwd", "pass", "pwd", "secret", "token"
  };
  private static final String[] TEMPLATES = {"${", "$(", "{{", "#{", "%(", "...", "***", "://"};

  private SecretValues() {}

  /** Whether what follows a vendor's prefix is more than words or filler. */
  static boolean issued(String text, int start, int end) {
    int letters = 0;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      letters = alphanumeric(c) ? letters + 1 : 0;
      if (letters >= 16) {
        return !standIn(text, start, end);
      }
    }
    return (changes(text, start, end) >= 3 || mixedCase(text, start, end))
        && !standIn(text, start, end);
  }

  /** Whether a value is random enough. People choose passwords, so less is asked of those. */
  static boolean random(String text, int start, int end, boolean password) {
    int length = end - start;
    if (length < (password ? 8 : 12) || placeholder(text, start, end)) {
      return false;
    }
    int digits = 0;
    int capitals = 0;
    int symbols = 0;
    int joints = 0;
    long seen = 0;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (digit(c)) {
        digits++;
      } else if (upper(c)) {
        capitals++;
      } else if (oneOf(c, "!@#$%^&*+?~")) {
        symbols++;
      } else if (oneOf(c, "._/:")) {
        joints++;
      } else if (c > '~') {
        return false;
      }
      seen |= 1L << (c % 61);
    }
    if (Long.bitCount(seen) < 6) {
      return false;
    }
    int changes = changes(text, start, end);
    if (password && digits > 0 && changes > 0 && (symbols > 0 || joints == 0)) {
      return true;
    }
    if (password && symbols > 0 && capitals > 0 && joints == 0) {
      return true;
    }
    if (SecretText.run(text, start, end, "/+=-") == end && mixedCase(text, start, end)) {
      return true;
    }
    if (digits == 0) {
      return length >= 16 && changes * 5 >= length;
    }
    if (changes >= 3 && changes * 8 >= Math.min(length, 64)) {
      return true;
    }
    return length >= 20 && digits >= 6 && changes > 0 && joints == 0 && unbroken(text, start, end);
  }

  /** Whether both cases are common: names have few capitals, or nothing else. */
  private static boolean mixedCase(String text, int start, int end) {
    int capitals = 0;
    int small = 0;
    for (int i = start; i < end; i++) {
      if (upper(text.charAt(i))) {
        capitals++;
      }
      if (lower(text.charAt(i))) {
        small++;
      }
    }
    return capitals * 10 >= (end - start) * 3 && small * 6 >= end - start;
  }

  private static boolean unbroken(String text, int start, int end) {
    return SecretText.run(text, start, end, "") == end;
  }

  /** Counts what is rare in names: a letter beside a digit, and a capital that starts no word. */
  private static int changes(String text, int start, int end) {
    int changes = 0;
    for (int i = start + 1; i < end; i++) {
      char before = text.charAt(i - 1);
      char c = text.charAt(i);
      if (!alphanumeric(before) || !alphanumeric(c)) {
        continue;
      }
      if (digit(before) != digit(c)
          || (lower(before) && upper(c) && !(lower(at(text, i + 1)) && lower(at(text, i + 2))))) {
        changes++;
      }
    }
    return changes;
  }

  /** Whether a value is a variable, a template, a mask or an instruction to the reader. */
  static boolean placeholder(String text, int start, int end) {
    char first = text.charAt(start);
    if (oneOf(first, "<[{%") && oneOf(text.charAt(end - 1), ">]}%")) {
      return true;
    }
    if (first == '$' && variable(text, start + 1, end)) {
      return true;
    }
    boolean call = oneOf(at(text, SecretText.run(text, start, end, "_.")), "([");
    if (call && oneOf(text.charAt(end - 1), ")]")) {
      return true;
    }
    for (int i = start; i < end; i++) {
      if (alphanumeric(text.charAt(i))) {
        continue;
      }
      if (text.charAt(i) == '[' && mask(text, i + 1)) {
        return true;
      }
      for (String template : TEMPLATES) {
        if (text.startsWith(template, i)) {
          return true;
        }
      }
    }
    return standIn(text, start, end);
  }

  /** The words that manuals write where a URL's password goes. */
  static boolean urlStandIn(String text, int start, int end) {
    for (String standIn : URL_STAND_INS) {
      if (end - start == standIn.length() && word(text, start, standIn)) {
        return true;
      }
    }
    return SecretText.skip(text, start, "xX*") >= end
        || (end - start == 2 && text.startsWith("%s", start));
  }

  private static boolean mask(String text, int start) {
    int end = SecretText.skip(text, start, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    return end - start >= 3 && at(text, end) == ']';
  }

  private static boolean variable(String text, int start, int end) {
    return SecretText.run(text, start, end, "_:") == end && changes(text, start, end) < 3;
  }

  private static boolean standIn(String text, int start, int end) {
    for (int i = start; i < end; i++) {
      // Only at the start of a word: in a long random value, any four letters turn up by chance.
      if (i > start && alphanumeric(text.charAt(i - 1))) {
        continue;
      }
      for (String standIn : STAND_INS) {
        if (i + standIn.length() <= end && word(text, i, standIn)) {
          return true;
        }
      }
    }
    return false;
  }
}
