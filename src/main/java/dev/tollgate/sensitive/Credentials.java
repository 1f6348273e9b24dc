package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.SecretText.at;
import static dev.tollgate.sensitive.SecretText.oneOf;
import static dev.tollgate.sensitive.SecretText.run;
import static dev.tollgate.sensitive.SecretText.skip;

import dev.tollgate.sensitive.CredentialNames.Sort;
import java.util.function.Consumer;

/** Values that are secret because of the name that they are given to. */
final class Credentials {
  private static final String QUOTES = "\"'`";
  private static final int LONGEST_ENDING = 24;
  private static final int AWS_SECRET_LENGTH = 40;

  private Credentials() {}

  /** Judges a whole text as the value of a JSON key. */
  static void named(String text, String name, Consumer<Hit> found) {
    if (text.length() < 8) {
      return;
    }
    for (int word = name.length() - 3;
        word >= Math.max(0, name.length() - LONGEST_ENDING);
        word--) {
      if (!oneOf((char) (name.charAt(word) | 32), "pstkca")
          || CredentialNames.end(name, word) != name.length()) {
        continue;
      }
      int end = 0;
      while (at(text, end) > ' ') {
        end++;
      }
      if (skip(text, end, " \r\n") == text.length()) {
        judge(name, word, text, 0, end, found);
      }
      return;
    }
  }

  /**
   * Reads {@code name = value} in any common syntax from the name's telling word, and returns how
   * far it read.
   */
  static int assigned(String text, int word, Consumer<Hit> found) {
    int nameEnd = CredentialNames.end(text, word);
    if (nameEnd < 0) {
      return word;
    }
    int start = afterOperator(text, word, nameEnd);
    if (start < 0 || CredentialNames.sort(text, word) == Sort.NONE) {
      return word;
    }
    int opening = skip(text, start, "\\");
    if (oneOf(at(text, start), "bru") && oneOf(at(text, start + 1), QUOTES)) {
      opening++;
    }
    char quote = at(text, opening);
    boolean quoted = oneOf(quote, QUOTES);
    if (quoted) {
      start = opening + 1;
    }
    int end = start;
    while (inValue(text, end, quoted ? quote : ' ')) {
      end++;
    }
    if (quoted) {
      if (at(text, end) != ' ') {
        judge(text, word, text, start, end, found);
      }
    } else if (!oneOf(at(text, end), "([<{")) {
      int last = end;
      while (last > start && oneOf(text.charAt(last - 1), ".:")) {
        last--;
      }
      judge(text, word, text, start, last, found);
    }
    return end;
  }

  private static boolean inValue(String text, int index, char quote) {
    char c = at(text, index);
    if (c <= ' ' || c > '~' || c == quote) {
      return false;
    }
    if (c == '\\') {
      return oneOf(at(text, index + 1), "/");
    }
    if (quote != ' ') {
      return true;
    }
    // In a query, an ampersand starts the next parameter; elsewhere it may be part of a password.
    if (c == '&') {
      return at(text, index + 1) > '&' && at(text, run(text, index + 1, index + 40, "_-.")) != '=';
    }
    return !oneOf(c, "\"'`,;()[]{}<>");
  }

  /** Where the value starts, or -1 if nothing is given to the name. */
  private static int afterOperator(String text, int word, int nameEnd) {
    int operator = skip(text, skip(text, nameEnd, "\\\"'`]*"), " \t");
    char c = at(text, operator);
    if (c == ':') {
      int typeEnd = skip(text, run(text, skip(text, operator + 1, " &"), operator + 9, ""), " ");
      if (text.startsWith(" = ", typeEnd - 1)) {
        operator = typeEnd;
      }
    }
    if (c == ':' || c == '=') {
      return skip(text, skip(text, operator + 1, "=>"), " \t");
    }
    if (c == '>' && operator == nameEnd) {
      return operator + 1;
    }
    if (text.startsWith("%3D", nameEnd)) {
      return nameEnd + 3;
    }
    if (at(text, nameEnd) != ' ') {
      return -1;
    }
    int name = word;
    while (name > word - 40
        && (SecretText.alphanumeric(at(text, name - 1)) || oneOf(at(text, name - 1), "-_"))) {
      name--;
    }
    boolean flag = text.startsWith("--", name) && c != '-';
    return flag || text.startsWith("aws_", name) ? operator : -1;
  }

  private static void judge(
      String name, int word, String text, int start, int end, Consumer<Hit> found) {
    Sort sort = CredentialNames.sort(name, word);
    if (sort == Sort.NONE || !SecretValues.random(text, start, end, sort == Sort.PASSWORD)) {
      return;
    }
    if (path(text, start, end)) {
      return;
    }
    boolean aws =
        end - start == AWS_SECRET_LENGTH
            && CredentialNames.aws(name, word)
            && run(text, start, end, "/+") == end;
    found.accept(new Hit(aws ? Secrets.AWS_SECRET_KEY : Secrets.CREDENTIAL, start, end));
  }

  private static boolean path(String text, int start, int end) {
    if (text.startsWith("./", start)
        || text.startsWith("~/", start)
        || text.startsWith("arn:", start)) {
      return true;
    }
    int folder = skip(text, start + 1, "abcdefghijklmnopqrstuvwxyz");
    return at(text, start) == '/' && folder > start + 3 && folder < end && at(text, folder) == '/';
  }
}
