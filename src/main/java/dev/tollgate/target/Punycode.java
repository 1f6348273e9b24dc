package dev.tollgate.target;

import java.util.Arrays;

/** RFC 3492. The JDK offers it only behind IDNA 2003's mapping, which changes the name. */
final class Punycode {
  private static final String DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
  private static final int BASE = 36;
  private static final int MAX_THRESHOLD = 26;

  private Punycode() {}

  /** An ASCII label stays as it is. */
  static String label(String label) {
    int[] points = label.codePoints().toArray();
    StringBuilder out = new StringBuilder();
    Arrays.stream(points).filter(c -> c < 128).forEach(out::appendCodePoint);
    int plain = out.length();
    if (plain == points.length) {
      return label;
    }
    out.append(plain > 0 ? "-" : "");
    int written = plain;
    int bias = 72;
    int previous = 128;
    long delta = 0;
    for (int next : Arrays.stream(points).filter(c -> c >= 128).sorted().distinct().toArray()) {
      delta += (long) (next - previous) * (written + 1);
      for (int c : points) {
        if (c < next) {
          delta++;
        } else if (c == next) {
          appendNumber(delta, bias, out);
          bias = adapted(delta / (written == plain ? 700 : 2), written + 1);
          written++;
          delta = 0;
        }
      }
      delta++;
      previous = next + 1;
    }
    return "xn--" + out;
  }

  private static void appendNumber(long number, int bias, StringBuilder out) {
    long rest = number;
    for (int place = BASE; ; place += BASE) {
      int threshold = Math.max(1, Math.min(MAX_THRESHOLD, place - bias));
      if (rest < threshold) {
        out.append(DIGITS.charAt((int) rest));
        return;
      }
      out.append(DIGITS.charAt(threshold + (int) ((rest - threshold) % (BASE - threshold))));
      rest = (rest - threshold) / (BASE - threshold);
    }
  }

  private static int adapted(long damped, int points) {
    long delta = damped + damped / points;
    int bias = 0;
    for (; delta > (BASE - 1) * MAX_THRESHOLD / 2; bias += BASE) {
      delta /= BASE - 1;
    }
    return bias + (int) (BASE * delta / (delta + 38));
  }
}
