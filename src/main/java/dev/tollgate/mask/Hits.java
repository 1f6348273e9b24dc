package dev.tollgate.mask;

import dev.tollgate.sensitive.Hit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Puts hits in order, and masks in their place. */
final class Hits {
  private static final int MAX_PASSES = 4;

  /** Where two cover the same text, the kind that is known by its own form names it. */
  private static final Comparator<Hit> IN_ORDER =
      Comparator.comparingInt(Hit::start)
          .thenComparingInt(hit -> -hit.end())
          .thenComparing(hit -> hit.kind().byContext())
          .thenComparing(hit -> hit.kind().name());

  private Hits() {}

  /**
   * All hits, in order and apart. A mask makes new boundaries, so the text is searched again with
   * what was found blanked out; otherwise masking a second time could find more.
   */
  static List<Hit> find(String written, String name, Finder finder) {
    String text = TerminalCodes.blanked(written);
    List<Hit> hits = new ArrayList<>(0);
    finder.find(text, name, hits::add);
    for (int pass = 1; !hits.isEmpty() && pass < MAX_PASSES; pass++) {
      List<Hit> known = merged(hits);
      hits = new ArrayList<>(known);
      finder.find(blanked(text, known), name, hits::add);
      if (hits.size() == known.size()) {
        return known;
      }
    }
    return merged(hits);
  }

  /** Overlapping hits become one, of the longer one's kind. */
  static List<Hit> merged(List<Hit> hits) {
    hits.sort(IN_ORDER);
    List<Hit> apart = new ArrayList<>(hits.size());
    for (Hit hit : hits) {
      Hit last = apart.isEmpty() ? null : apart.get(apart.size() - 1);
      if (last == null || hit.start() >= last.end()) {
        apart.add(hit);
      } else if (hit.end() > last.end()) {
        boolean longer = hit.end() - hit.start() > last.end() - last.start();
        apart.set(
            apart.size() - 1, new Hit(longer ? hit.kind() : last.kind(), last.start(), hit.end()));
      }
    }
    return apart;
  }

  /** The text with a mask of the same length over each hit, so that offsets stay as they are. */
  static String blanked(String text, List<Hit> hits) {
    if (hits.isEmpty()) {
      return text;
    }
    char[] units = text.toCharArray();
    for (Hit hit : hits) {
      Arrays.fill(units, hit.start(), hit.end(), 'X');
      units[hit.start()] = '[';
      units[hit.end() - 1] = ']';
    }
    return new String(units);
  }

  /** {@code from..to} of the text, with a mask for each of these ordered hits that touches it. */
  static String masked(String text, int from, int to, List<Hit> hits) {
    StringBuilder masked = new StringBuilder();
    int done = from;
    for (Hit hit : hits) {
      if (hit.end() > from && hit.start() < to) {
        masked.append(text, done, Math.max(done, hit.start())).append(hit.kind().mask());
        done = Math.min(to, hit.end());
      }
    }
    return masked.append(text, done, to).toString();
  }
}
