package dev.tollgate.match;

/** Where a match lies, in UTF-16 units; {@code end} is exclusive. */
public record Span(int start, int end) {
  public int length() {
    return end - start;
  }

  public boolean contains(Span other) {
    return start <= other.start && other.end <= end;
  }

  public boolean overlaps(Span other) {
    return start < other.end && other.start < end;
  }
}
