package dev.tollgate.shape;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** An exact fraction from 0 to 1. */
public record Score(BigDecimal part, BigDecimal whole) {
  static final Score ZERO = of(0, 1);
  static final Score ONE = of(1, 1);

  /** Where nothing is asked for, nothing is lacking: 0 of 0 is 1. */
  static Score of(long part, long whole) {
    return whole == 0 ? of(1, 1) : new Score(BigDecimal.valueOf(part), BigDecimal.valueOf(whole));
  }

  static Score mean(Score... scores) {
    BigDecimal part = BigDecimal.ZERO;
    BigDecimal whole = BigDecimal.ONE;
    for (Score score : scores) {
      part = part.multiply(score.whole).add(score.part.multiply(whole));
      whole = whole.multiply(score.whole);
    }
    return new Score(part, whole.multiply(BigDecimal.valueOf(scores.length)));
  }

  public boolean reaches(BigDecimal least) {
    return part.compareTo(least.multiply(whole)) >= 0;
  }

  /** To two decimals. Only a perfect score shows as 1. */
  public double shown() {
    double rounded = part.divide(whole, 2, RoundingMode.HALF_UP).doubleValue();
    return reaches(BigDecimal.ONE) ? 1 : Math.min(rounded, 0.99);
  }
}
