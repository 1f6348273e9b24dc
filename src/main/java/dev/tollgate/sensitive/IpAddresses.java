package dev.tollgate.sensitive;

import static dev.tollgate.sensitive.Surroundings.at;
import static dev.tollgate.sensitive.Surroundings.digitsEnd;
import static dev.tollgate.sensitive.Surroundings.isDigit;
import static dev.tollgate.sensitive.Surroundings.isHex;
import static dev.tollgate.sensitive.Surroundings.isLetter;
import static dev.tollgate.sensitive.Surroundings.isWord;
import static dev.tollgate.sensitive.Surroundings.labelled;
import static dev.tollgate.sensitive.Surroundings.startsWord;

import java.util.List;
import java.util.function.Consumer;

/** IPv4 and IPv6 addresses, told from versions, times, MAC addresses, slices and C++ scopes. */
final class IpAddresses {
  private static final List<String> VERSION_WORDS =
      List.of("version", "ver", "v", "release", "build", "firmware", "section", "oid");

  private IpAddresses() {}

  static void version4(String text, int start, String name, Consumer<Hit> found) {
    int end = dottedEnd(text, start);
    if (end < 0 || (at(text, start - 1) == '.' && isDigit(at(text, start - 2)))) {
      return;
    }
    boolean nobodys = text.charAt(start) == '0' || text.startsWith("255.", start);
    if (!nobodys && !isVersion(text, start, end, name)) {
      found.accept(new Hit(PersonalData.IP_ADDRESS, start, end));
    }
  }

  private static boolean isVersion(String text, int start, int end, String name) {
    char before = at(text, start - 1);
    char earlier = at(text, start - 2);
    return (before == '=' && "=<>~".indexOf(earlier) >= 0)
        || (before == '-' && isLetter(earlier))
        || (before == '/' && isLetter(earlier) && text.startsWith(".0.0", end - 4))
        || (at(text, end) == '-' && isLetter(at(text, end + 1)))
        || labelled(text, start, name, VERSION_WORDS);
  }

  /** The end of exactly four octets, or -1. */
  private static int dottedEnd(String text, int start) {
    int end = start - 1;
    for (int octet = 0; octet < 4; octet++) {
      if (octet > 0 && at(text, end) != '.') {
        return -1;
      }
      int from = end + 1;
      end = digitsEnd(text, from);
      int length = end - from;
      if (length == 0 || length > 3 || (length > 1 && text.charAt(from) == '0')) {
        return -1;
      }
      if (length == 3 && Integer.parseInt(text, from, end, 10) > 255) {
        return -1;
      }
    }
    return isWord(at(text, end)) || (at(text, end) == '.' && isDigit(at(text, end + 1))) ? -1 : end;
  }

  /** Tries the address whose first colon is at an index. */
  static void version6(String text, int colon, Consumer<Hit> found) {
    char next = at(text, colon + 1);
    int start = next == ':' || isHex(next) ? groupStart(text, colon) : -1;
    if (start < 0 || (start == colon && next != ':')) {
      return;
    }
    char before = at(text, start - 1);
    char earlier = at(text, start - 2);
    boolean subscript = before == '[' && (isWord(earlier) || earlier == ']' || earlier == ')');
    if (before == ':' && (earlier == ':' || followsGroup(text, start - 1))) {
      return;
    }
    int end = groupsEnd(text, start, colon);
    if (end > 0 && !(subscript && text.startsWith("::", colon))) {
      found.accept(new Hit(PersonalData.IP_ADDRESS, start, end));
    }
  }

  private static boolean followsGroup(String text, int colon) {
    int start = groupStart(text, colon);
    return start >= 0 && start < colon;
  }

  private static int groupStart(String text, int colon) {
    for (int start = colon; start >= colon - 4; start--) {
      if (startsWord(text, start)) {
        return start;
      }
      if (!isHex(at(text, start - 1))) {
        break;
      }
    }
    return -1;
  }

  private static int groupsEnd(String text, int start, int colon) {
    int groups = start < colon ? 1 : 0;
    boolean shortened = false;
    int end = colon;
    while (groups <= 8 && at(text, end) == ':') {
      if (!shortened && at(text, end + 1) == ':') {
        shortened = true;
        end++;
        if (!isHex(at(text, end + 1))) {
          end++;
          break;
        }
      } else if (!isHex(at(text, end + 1))) {
        break;
      }
      int group = ++end;
      int dotted = dottedEnd(text, group);
      if (dotted > 0) {
        groups += 2;
        end = dotted;
        break;
      }
      while (end - group < 4 && isHex(at(text, end))) {
        end++;
      }
      groups++;
    }
    if (isWord(at(text, end)) || text.startsWith("::", end)) {
      return -1;
    }
    boolean complete = shortened ? groups >= 2 && groups < 8 : groups == 8;
    if (start == colon) {
      boolean loopback = end - start == 3 && text.charAt(end - 1) == '1';
      return loopback || (complete && text.regionMatches(true, start, "::ffff:", 0, 7)) ? end : -1;
    }
    return complete && isAssigned(text, start, colon) ? end : -1;
  }

  /** Whether the first group is of a global, private, link-local or multicast range. */
  private static boolean isAssigned(String text, int start, int colon) {
    int first = Integer.parseInt(text, start, colon, 16);
    return (first >= 0x2000 && first < 0x4000)
        || first >= 0xfc00
        || text.startsWith("64:ff9b:", start);
  }
}
