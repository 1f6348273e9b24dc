package dev.tollgate.api;

import dev.tollgate.config.ConfigException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The proxies whose {@code X-Forwarded-For} is believed. Nothing here looks a name up. */
public final class Proxies {
  public static final Proxies NONE = new Proxies(List.of());
  private static final String OCTET = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
  private static final Pattern V4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
  private static final Pattern V6 = Pattern.compile("[0-9a-fA-F]*:[0-9a-fA-F:.]+");
  private static final Pattern PORT = Pattern.compile("^\\[(.*)](?::[0-9]+)?$|^([0-9.]+):[0-9]+$");

  private record Range(InetAddress base, int freeBits) {
    boolean has(InetAddress address) {
      return address.getAddress().length == base.getAddress().length
          && network(address).equals(network(base));
    }

    private BigInteger network(InetAddress address) {
      return new BigInteger(1, address.getAddress()).shiftRight(freeBits);
    }
  }

  private final List<Range> ranges;

  private Proxies(List<Range> ranges) {
    this.ranges = ranges;
  }

  /** Reads addresses and CIDR ranges, with commas between them. */
  public static Proxies parse(String setting) {
    List<Range> ranges = new ArrayList<>();
    for (String entry : setting.isBlank() ? new String[0] : setting.split(",", -1)) {
      String[] parts = entry.strip().split("/", 2);
      InetAddress base = literal(parts[0]);
      int bits = base == null ? 0 : 8 * base.getAddress().length;
      int prefix =
          parts.length == 1
              ? bits
              : parts[1].matches("[0-9]{1,3}") ? Integer.parseInt(parts[1]) : -1;
      if (base == null || prefix < 0 || prefix > bits) {
        throw new ConfigException(
            "TOLLGATE_TRUSTED_PROXIES: \""
                + entry.strip()
                + "\" is not an address or a CIDR range.");
      }
      ranges.add(new Range(base, bits - prefix));
    }
    return new Proxies(ranges);
  }

  /** The nearest hop that is no trusted proxy. What lies to its left is only that hop's word. */
  @Nullable String source(@Nullable String peer, @Nullable String forwardedFor) {
    if (ranges.isEmpty() || forwardedFor == null) {
      return peer;
    }
    String source = peer;
    String[] hops = forwardedFor.split(",", -1);
    for (int i = hops.length - 1; i >= 0 && (source == null || trusts(source)); i--) {
      InetAddress hop = literal(PORT.matcher(hops[i].strip()).replaceFirst("$1$2"));
      if (hop == null) {
        break;
      }
      source = hop.getHostAddress();
    }
    return source;
  }

  private boolean trusts(String text) {
    InetAddress address = literal(text);
    return address != null && ranges.stream().anyMatch(range -> range.has(address));
  }

  private static @Nullable InetAddress literal(String text) {
    boolean v6 = V6.matcher(text).matches();
    try {
      // In brackets, text that is no address is refused and not resolved.
      return v6 || V4.matcher(text).matches()
          ? InetAddress.getByName(v6 ? "[" + text + "]" : text)
          : null;
    } catch (UnknownHostException malformed) {
      return null;
    }
  }
}
