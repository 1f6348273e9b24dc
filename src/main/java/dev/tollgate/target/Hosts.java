package dev.tollgate.target;

import dev.tollgate.work.CheckFailure;
import java.net.IDN;
import java.util.List;
import java.util.Locale;

/** Host names as clients read them. Where clients differ, there is more than one reading. */
public final class Hosts {
  /** Far past any name in DNS. Unicode normalisation is not linear, so it needs a bound. */
  private static final int LONGEST_INTERNATIONAL = 1024;

  private Hosts() {}

  /** The readings of {@code user@host:port}. What is no valid host stays, to fail an allow list. */
  public static List<String> of(String authority) {
    String host =
        FilePaths.unescape(withoutPort(authority.substring(authority.lastIndexOf('@') + 1)));
    String name = name(host);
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
    // IDNA 2003 folds these letters away, and IDNA 2008 keeps them: two different sites.
    if (Words.indexOfAny(host, "\u00df\u03c2\u200c\u200d", 0) < host.length()) {
      return List.of(name, host.toLowerCase(Locale.ROOT));
    }
    return name.isEmpty() ? List.of() : List.of(name);
  }

  /** In lower case and ASCII, with no trailing dot. */
  public static String name(String host) {
    String name = host;
    if (!isAscii(host)) {
      if (host.length() > LONGEST_INTERNATIONAL) {
        throw new CheckFailure("A host name in the tool's arguments is too long to read.");
      }
      try {
        name = IDN.toASCII(host, IDN.ALLOW_UNASSIGNED);
      } catch (IllegalArgumentException invalid) {
        name =
            java.text.Normalizer.normalize(host, java.text.Normalizer.Form.NFKC)
                .replace('\u3002', '.');
      }
    }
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
