package dev.tollgate.target;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One spelling for each numeric address. The JDK's parser is avoided: it may look names up. */
final class Addresses {
  private Addresses() {}

  /** One to four numbers, the last of which fills the bytes that remain. */
  static @Nullable String v4(String host, boolean octal) {
    long address = v4Bits(host, octal);
    return address < 0 ? null : dotted(address);
  }

  private static long v4Bits(String host, boolean octal) {
    if (host.isEmpty() || host.charAt(0) < '0' || host.charAt(0) > '9') {
      return -1;
    }
    String[] parts = host.split("\\.", 5);
    long address = 0;
    for (int i = 0; i < parts.length; i++) {
      String part = parts[i];
      long value =
          part.startsWith("0x")
              ? number("0" + part.substring(2), 16)
              : number(part, octal && part.startsWith("0") ? 8 : 10);
      int bits = i == parts.length - 1 ? 32 - 8 * i : 8;
      if (i > 3 || value < 0 || value >= 1L << bits) {
        return -1;
      }
      address = address << bits | value;
    }
    return address;
  }

  /** The shortest form, or the IPv4 address for which a mapped or translated one stands. */
  static @Nullable String v6(String host) {
    int gap = host.indexOf("::");
    int[] head = groups(gap < 0 ? host : host.substring(0, gap));
    int[] tail = groups(gap < 0 ? "" : host.substring(gap + 2));
    if (head == null
        || tail == null
        || (gap < 0 ? head.length != 8 : head.length + tail.length > 7)) {
      return null;
    }
    int[] all = Arrays.copyOf(head, 8);
    System.arraycopy(tail, 0, all, 8 - tail.length, tail.length);
    String prefix = hex(all, 0, 6);
    if (prefix.equals("0:0:0:0:0:ffff")
        || prefix.equals("64:ff9b:0:0:0:0")
        || (prefix.equals("0:0:0:0:0:0") && all[6] != 0)) {
      return dotted((long) all[6] << 16 | all[7]);
    }
    int longest = 1;
    int end = -1;
    for (int i = 0, run = 0; i < 8; i++) {
      run = all[i] == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        end = i + 1;
      }
    }
    return end < 0 ? hex(all, 0, 8) : hex(all, 0, end - longest) + "::" + hex(all, end, 8);
  }

  private static int @Nullable [] groups(String text) {
    int[] groups = new int[18];
    int count = 0;
    for (String part : text.isEmpty() ? new String[0] : text.split(":", 9)) {
      boolean dotted = part.contains(".");
      long value = dotted ? v4Bits(part, false) : number(part, 16);
      if (value < 0 || (!dotted && value > 0xffff)) {
        return null;
      }
      if (dotted) {
        groups[count++] = (int) (value >> 16);
      }
      groups[count++] = (int) (value & 0xffff);
    }
    return Arrays.copyOf(groups, count);
  }

  private static long number(String digits, int radix) {
    long value = digits.isEmpty() ? -1 : 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = Character.digit(digits.charAt(i), radix);
      value = value * radix + digit;
      if (digit < 0 || value > 0xffffffffL) {
        return -1;
      }
    }
    return value;
  }

  private static String hex(int[] groups, int from, int to) {
    return Arrays.stream(groups, from, to)
        .mapToObj(Integer::toHexString)
        .collect(Collectors.joining(":"));
  }

  private static String dotted(long bits) {
    return (bits >> 24) + "." + (bits >> 16 & 255) + "." + (bits >> 8 & 255) + "." + (bits & 255);
  }
}
