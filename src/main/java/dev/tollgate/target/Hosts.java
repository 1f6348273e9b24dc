package dev.tollgate.target;

import java.util.List;
import java.util.Locale;

/** Host names as clients read them. Where clients differ, there is more than one reading. */
public final class Hosts {

  private Hosts() {}

  /** The readings of {@code user@host:port}. What is no valid host stays, to fail an allow list. */
  public static List<String> of(String authority) {
    String host =
        FilePaths.unescape(withoutPort(authority.substring(authority.lastIndexOf('@') + 1)));
    List<String> names = names(host);
    return names.size() == 1
        ? addressesOrName(names.get(0))
        : names.stream().flatMap(name -> addressesOrName(name).stream()).distinct().toList();
  }

  private static List<String> addressesOrName(String name) {
    if (name.indexOf(':') >= 0) {
      String address = Addresses.v6(name);
      return List.of(address == null ? name : address);
    }
    String octal = Addresses.v4(name, true);
    String decimal = Addresses.v4(name, false);
    if (octal != null && decimal != null && !octal.equals(decimal)) {
      return List.of(octal, decimal);
    }
    if (octal != null) {
      return List.of(octal);
    }
    if (decimal != null) {
      return List.of(decimal);
    }
    return name.isEmpty() ? List.of() : List.of(name);
  }

  /**
   * In lower case and ASCII, with no trailing dot. An ASCII name has one reading, and any other has
   * one for each kind of client, always in the same order.
   */
  public static List<String> names(String host) {
    return isAscii(host)
        ? List.of(plain(host))
        : InternationalNames.readings(host).stream().map(Hosts::plain).toList();
  }

  private static String plain(String name) {
    int end = name.length();
    while (end > 0 && name.charAt(end - 1) == '.') {
      end--;
    }
    return name.substring(0, end).toLowerCase(Locale.ROOT);
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  private static String withoutPort(String host) {
    if (host.startsWith("[")) {
      return host.substring(1, Words.indexOfAny(host, "]%", 1));
    }
    int colon = host.indexOf(':');
    if (colon < 0) {
      return host;
    }
    String bare = host.substring(0, Words.indexOfAny(host, "%", 0));
    return colon != host.lastIndexOf(':') && Addresses.v6(bare) != null
        ? bare
        : host.substring(0, colon);
  }
}
