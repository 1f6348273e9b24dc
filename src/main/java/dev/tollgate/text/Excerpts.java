package dev.tollgate.text;

/** Cuts the piece of a text that a finding shows. */
public final class Excerpts {
  private static final int MAX_LENGTH = 160;

  private Excerpts() {}

  /** What is shown of a match, and what follows it if that is not all. */
  public record Cut(int start, int end, String ellipsis) {}

  /** The match, shortened if long and never split inside a character. */
  public static Cut cut(String text, int start, int end) {
    // A match of look-arounds alone is empty; what follows it is the best there is to show.
    int wanted = end > start ? end : text.length();
    int stop = whole(text, Math.min(wanted, start + MAX_LENGTH), 1);
    return new Cut(whole(text, start, -1), stop, stop < wanted ? "…" : "");
  }

  private static int whole(String text, int at, int outward) {
    boolean splits =
        at > 0
            && at < text.length()
            && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at));
    return splits ? at + outward : at;
  }
}
