package dev.tollgate.event;

/**
 * The tokens of one call, counted the same way for every provider.
 *
 * @param input all input, cached or not
 * @param output all output, reasoning included
 * @param cacheRead the part of the input that was read from a cache
 * @param cacheWrite the part of the input that was written to a cache
 * @param cacheWriteHour the part of {@code cacheWrite} that is kept for an hour
 */
public record Tokens(
    long input, long output, long cacheRead, long cacheWrite, long cacheWriteHour) {
  /** The most that an event may give for any count. */
  public static final long MAX = 1_000_000_000_000L;

  public Tokens {
    if ((input | output | cacheRead | cacheWrite | cacheWriteHour) < 0) {
      throw new IllegalArgumentException("A count of tokens cannot be negative.");
    }
    if (cacheRead > input - cacheWrite) {
      throw new IllegalArgumentException(
          "Cached tokens are part of the input tokens, so they cannot be more than those.");
    }
    if (cacheWriteHour > cacheWrite) {
      throw new IllegalArgumentException(
          "One-hour cache writes cannot be more than all cache writes.");
    }
  }

  public static Tokens of(long input, long output) {
    return new Tokens(input, output, 0, 0, 0);
  }

  public long total() {
    return Math.addExact(input, output);
  }
}
