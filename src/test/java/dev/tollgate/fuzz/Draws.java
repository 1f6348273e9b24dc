package dev.tollgate.fuzz;

import java.util.List;
import java.util.Random;

/** The choices from which an input is made. */
public record Draws(Random random) {
  /**
   * Choices that follow the fuzzer's bytes, so that a small change to one is small in the other.
   */
  static Draws from(byte[] bytes) {
    return new Draws(
        new Random(0) {
          private int at;

          @Override
          public int nextInt(int bound) {
            long value = 0;
            for (int range = bound - 1; range > 0; range >>= 8) {
              value = value << 8 | (at < bytes.length ? bytes[at++] & 255 : next(8));
            }
            return (int) (value % bound);
          }
        });
  }

  public static List<String> words(String spaced) {
    return List.of(spaced.split(" "));
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public boolean oneIn(int times) {
    return below(times) == 0;
  }

  public <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** From none to {@code most} of the pieces, in a row. */
  public String joined(List<String> pieces, int most) {
    StringBuilder text = new StringBuilder();
    for (int left = below(most + 1); left > 0; left--) {
      text.append(pick(pieces));
    }
    return text.toString();
  }

  /** After one to three edits: a cut, a repeat, one of the pieces, or any ASCII character. */
  public String mutated(String original, List<String> pieces) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + below(3); edits > 0; edits--) {
      int from = below(text.length() + 1);
      int to = Math.min(text.length(), from + below(4));
      switch (below(5)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(below(text.length() + 1), text.substring(from, to));
        case 2 -> text.replace(from, to, pick(pieces));
        case 3 -> text.insert(from, pick(pieces));
        default -> text.insert(from, (char) below(128));
      }
    }
    return text.toString();
  }
}
