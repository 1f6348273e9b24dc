package dev.tollgate.ledger;

import java.math.BigDecimal;
import java.math.BigInteger;

/** A limit and the way it is counted. */
public final class Quota {
  /** The names are part of stored counters' identities and of stored holds. */
  public enum Algorithm {
    FIXED,
    SLIDING,
    BUCKET,
    PREPAID,
    IN_FLIGHT,
    STRIKES,
    LATCH
  }

  private final Limit limit;
  private final Algorithm algorithm;
  private final BigInteger size;
  private final String identity;
  private final BigDecimal decimalSize;
  final Meter meter;

  /** The limit as a hold stores it. */
  final String written;

  /**
   * Throws an {@link IllegalArgumentException} if the algorithm cannot count that limit.
   *
   * @param size the most that may be in use at once: a bucket's burst, else the limit's amount
   */
  public Quota(Limit limit, Algorithm algorithm, BigInteger size) {
    this.limit = limit;
    this.algorithm = algorithm;
    this.size = size;
    this.identity = unit().name() + " " + limit.window().identity() + " " + algorithm.name();
    this.decimalSize = limit.unit().decimal(size);
    this.written = limit.written();
    this.meter =
        switch (algorithm) {
          case FIXED -> new FixedWindow(limit.window());
          case PREPAID -> new Prepaid();
          case LATCH -> new Latch();
          case SLIDING, IN_FLIGHT, STRIKES -> new SlidingWindow(length(limit));
          case BUCKET -> new Bucket(limit.amount(), length(limit), size);
        };
  }

  private static long length(Limit limit) {
    if (limit.span().isEmpty() || limit.span().endsWith("month")) {
      throw new IllegalArgumentException(
          "This algorithm needs a window of one length, such as minute or 30d.");
    }
    return Limit.millis(limit.span());
  }

  public Limit limit() {
    return limit;
  }

  public Unit unit() {
    return limit.unit();
  }

  public Algorithm algorithm() {
    return algorithm;
  }

  public BigInteger size() {
    return size;
  }

  /** What two quotas must have in common to share a counter. The amount is no part of it. */
  public String identity() {
    return identity;
  }

  public BigDecimal decimalSize() {
    return decimalSize;
  }
}
