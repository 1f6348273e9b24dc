package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.SecretText.at;
import static dev.tollgate.sensitive.SecretText.lower;
import static dev.tollgate.sensitive.SecretText.oneOf;
import static dev.tollgate.sensitive.SecretText.upper;
import static dev.tollgate.sensitive.SecretText.word;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Says whether a name, such as {@code DB_PASSWORD} or {@code apiKey}, is that of a credential. */
final class CredentialNames {
  enum Sort {
    NONE,
    PASSWORD,
    KEY
  }

  private static final String[] PASSWORDS = {"password", "passphrase", "passwd", "pass", "pwd"};
  private static final String[] KEYS = {
    "secret", "token", "key", "credentials", "credential", "authorization", "auth"
  };
  private static final String[] SECRET_KEYS = {
    "api",
    "secret",
    "access",
    "private",
    "auth",
    "signing",
    "encryption",
    "master",
    "account",
    "license",
    "subscription",
    "app",
    "client",
    "service",
    "admin",
    "session",
    "shared",
    "hmac"
  };

  /** Tokens that a caller must send back as they are, and that open nothing. */
  private static final String[] CURSORS = {
    "page",
    "next",
    "continuation",
    "pagination",
    "sync",
    "progress",
    "idempotency",
    "client",
    "request",
    "cursor",
    "resume",
    "publickey"
  };

  private static final String[] SUFFIXES = {
    "value", "base", "prod", "production", "dev", "staging", "test", "live"
  };

  private CredentialNames() {}

  static List<String> words() {
    return Stream.of(PASSWORDS, KEYS).flatMap(Arrays::stream).toList();
  }

  /** The end of the name whose last telling word starts at {@code start}, or -1. */
  static int end(String text, int start) {
    int end = wordEnd(text, start, PASSWORDS);
    if (end < 0) {
      end = wordEnd(text, start, KEYS);
    }
    if (end < 0) {
      return -1;
    }
    int next = oneOf(at(text, end), "_-") ? end + 1 : end;
    int suffix = Math.max(wordEnd(text, next, SUFFIXES), SecretText.skip(text, next, "0123456789"));
    return suffix > next ? suffix : end;
  }

  /** What sort of name it is, where {@link #end} found one. */
  static Sort sort(String text, int start) {
    if (wordEnd(text, start, PASSWORDS) >= 0) {
      boolean inWord = lower(at(text, start)) && !SecretText.boundary(text, start);
      return inWord && wordEnd(text, start, PASSWORDS) - start == 4 ? Sort.NONE : Sort.PASSWORD;
    }
    if (word(text, start, "token")) {
      return follows(text, start, CURSORS) ? Sort.NONE : Sort.KEY;
    }
    if (!word(text, start, "key")) {
      return word(text, start, "secret") ? Sort.PASSWORD : Sort.KEY;
    }
    boolean setting =
        at(text, start - 1) == '_'
            && upper(at(text, start + 1))
            && !follows(text, start, OPEN_KEYS);
    return setting || follows(text, start, SECRET_KEYS) ? Sort.KEY : Sort.NONE;
  }

  private static final String[] OPEN_KEYS = {
    "public",
    "cache",
    "primary",
    "foreign",
    "partition",
    "sort",
    "idempotency",
    "gpg",
    "object",
    "publishable"
  };
  private static final String[] AWS = {"access", "secret"};

  /** Whether the name ends like AWS's {@code SecretAccessKey} or {@code secret_key}. */
  static boolean aws(String text, int start) {
    return word(text, start, "key") && follows(text, start, AWS);
  }

  private static boolean follows(String text, int start, String[] words) {
    int end = oneOf(at(text, start - 1), "_-. ") ? start - 1 : start;
    for (String before : words) {
      if (word(text, end - before.length(), before)) {
        return true;
      }
    }
    return false;
  }

  private static int wordEnd(String text, int start, String[] words) {
    int end = -1;
    for (String candidate : words) {
      if (word(text, start, candidate)) {
        end = Math.max(end, start + candidate.length());
      }
    }
    return end;
  }
}
