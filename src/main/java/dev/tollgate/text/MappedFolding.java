package dev.tollgate.text;

import java.util.Arrays;

/** A folded text that knows where each of its units came from. */
public final class MappedFolding {
  private final StringBuilder folded = new StringBuilder();
  private int[] starts;
  private int[] ends;

  /** Folds each character with the marks on it, which is as far as folding reaches in practice. */
  public MappedFolding(String text) {
    starts = new int[text.length()];
    ends = new int[text.length()];
    for (int start = 0; start < text.length(); ) {
      int end = text.offsetByCodePoints(start, 1);
      while (end < text.length()
          && text.charAt(end) >= 128
          && Folding.mayCombine(text.codePointAt(end))) {
        end = text.offsetByCodePoints(end, 1);
      }
      int from = folded.length();
      if (end == start + 1 && text.charAt(start) < 128) {
        folded.append(text.charAt(start));
      } else {
        folded.append(Folding.fold(text.substring(start, end)));
      }
      if (folded.length() > starts.length) {
        starts = Arrays.copyOf(starts, 2 * folded.length());
        ends = Arrays.copyOf(ends, 2 * folded.length());
      }
      Arrays.fill(starts, from, folded.length(), start);
      Arrays.fill(ends, from, folded.length(), end);
      start = end;
    }
  }

  public String text() {
    return folded.toString();
  }

  /** Where the folded unit at this offset began in the original. */
  public int start(int offset) {
    return starts[offset];
  }

  /** Where the folded unit before this offset ended in the original. */
  public int end(int offset) {
    return ends[offset - 1];
  }
}
