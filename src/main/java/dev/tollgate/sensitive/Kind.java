package dev.tollgate.sensitive;

import java.util.Locale;

/**
 * A kind of value that must not be passed on.
 *
 * @param name in snake case, as policies and findings have it
 * @param byContext whether it is known only by what stands beside it, as a password is
 */
public record Kind(String name, String title, boolean byContext) {
  /** What stands in the value's place, as in {@code [AWS_ACCESS_KEY]}. */
  public String mask() {
    return "[" + name.toUpperCase(Locale.ROOT) + "]";
  }
}
