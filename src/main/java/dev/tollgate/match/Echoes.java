package dev.tollgate.match;

import java.util.ArrayList;
import java.util.List;

/**
 * A pattern such as {@code (\w+)(?:\s+\1\b){9}} has no literal, but it needs one word several times
 * running. Few texts have that, and the rest need not be searched. A word here is a whole run of
 * {@code \w}, in either case.
 */
final class Echoes {
  private static final int MOST_COPIES = 32;
  private static final byte[] WORD = new byte[128];

  static {
    for (int member : CharSet.WORD.members()) {
      WORD[member] = -1;
    }
  }

  private Echoes() {}

  /** How many times running a text must have some word, for the pattern to match. At least. */
  static int neededBy(Node pattern) {
    List<Node> parts = Node.children(pattern);
    int most = 0;
    for (int i = 0; pattern instanceof Node.Sequence && i < parts.size(); i++) {
      if (parts.get(i) instanceof Node.Group group && isWord(group.body())) {
        most = Math.max(most, copies(group.number(), unrolled(parts.subList(i + 1, parts.size()))));
      }
    }
    return most;
  }

  /** What a match must begin with, up to and including the first loop's required turns. */
  private static List<Node> unrolled(List<Node> parts) {
    List<Node> items = new ArrayList<>();
    for (Node part : parts) {
      if (part instanceof Node.Repeat repeat && repeat.body() instanceof Node.Sequence body) {
        for (int turn = 0; turn < Math.min(repeat.min(), MOST_COPIES); turn++) {
          items.addAll(List.of(body.items()));
        }
        break;
      }
      items.add(part);
    }
    return items;
  }

  /** Counts a copy once it is known to have no word character on either side. */
  private static int copies(int group, List<Node> items) {
    int copies = 0;
    boolean afterGap = false;
    boolean afterCopy = false;
    for (Node item : items) {
      if (isGap(item) || item == Node.Anchor.BOUNDARY) {
        copies += afterCopy ? 1 : 0;
        afterCopy = false;
        afterGap |= isGap(item);
      } else if (afterGap && item.equals(new Node.BackReference(group))) {
        afterCopy = true;
        afterGap = false;
      } else {
        break;
      }
    }
    return copies;
  }

  private static boolean isWord(Node node) {
    return node instanceof Node.Run run
        && run.min() > 0
        && run.set().without(CharSet.WORD).isEmpty();
  }

  private static boolean isGap(Node node) {
    return node instanceof Node.Run run
        && run.min() > 0
        && run.set().without(CharSet.WORD).size() == run.set().size();
  }

  /**
   * No fewer than the most times running that a canonical text has one word. Words are compared by
   * hash, and choices are made with masks of all ones or none, as a word's end cannot be predicted.
   */
  static int in(char[] text) {
    int most = 0;
    int running = 0;
    int hash = 0;
    int lastHash = 0;
    int wasWord = 0;
    for (int at = 0; at <= text.length; at++) {
      int unit = at < text.length ? text[at] : ' ';
      int isWord = unit < WORD.length ? WORD[unit] : 0;
      int ends = wasWord & ~isWord;
      int difference = hash ^ lastHash;
      int differs = (difference | -difference) >> 31;
      running = (running & ~(ends & differs)) - ends;
      most = Math.max(most, running);
      lastHash ^= difference & ends;
      hash = (hash * 127 + unit) & isWord;
      wasWord = isWord;
    }
    return most;
  }
}
