package dev.tollgate.match;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Lists the ways in which a match can begin, spelt as the {@link WordIndex} reads text: in
 * canonical case, with any run of white space as one space.
 */
final class Openings {
  private static final int MAX_CLASS = 8;
  private static final int MAX_PRODUCT = 24;

  /** A word this long is rare enough; making it longer would only grow the index. */
  private static final int LONG_ENOUGH = 8;

  /** Optional items never end an opening, so a long row of them would be read again from each. */
  private static final int MAX_ITEMS = 24;

  private static final Set<Opening> NOTHING = Set.of(new Opening("", true));
  private static final Set<Opening> UNKNOWN = Set.of(new Opening("", false));

  /** {@code whole} if the node's match is just this text, so that what follows can be appended. */
  record Opening(String text, boolean whole) {}

  private Openings() {}

  static Set<Opening> of(Node node) {
    if (node instanceof Node.Literal literal) {
      return Set.of(join("", WordIndex.spell(literal.units()), true));
    } else if (node instanceof Node.Run run) {
      return ofRun(run);
    } else if (node instanceof Node.Sequence sequence) {
      return of(sequence.items(), 0);
    } else if (node instanceof Node.Choice choice) {
      Set<Opening> all = new LinkedHashSet<>();
      for (Node branch : choice.branches()) {
        all.addAll(of(branch));
      }
      return all;
    } else if (node instanceof Node.Repeat repeat) {
      return repeated(of(repeat.body()), repeat.min(), repeat.max());
    }
    return NOTHING;
  }

  /** Of the items from one place on. */
  static Set<Opening> of(Node[] items, int place) {
    Set<Opening> openings = NOTHING;
    for (int i = place; i < items.length && openings.stream().anyMatch(Opening::whole); i++) {
      openings = i - place < MAX_ITEMS ? product(openings, of(items[i])) : cut(openings);
    }
    return openings;
  }

  private static Set<Opening> ofRun(Node.Run run) {
    Set<Opening> members = new LinkedHashSet<>();
    if (run.set().size() <= CharSet.SPACE.size() + 2 * MAX_CLASS) {
      for (int member : run.set().members()) {
        members.add(new Opening(WordIndex.spell((char) member), true));
      }
    }
    if (members.isEmpty() || members.size() > MAX_CLASS) {
      return UNKNOWN;
    }
    boolean onlySpace = members.equals(Set.of(new Opening(" ", true)));
    return onlySpace
        ? repeated(members, Math.min(run.min(), 1), 1)
        : repeated(members, run.min(), run.max());
  }

  private static Set<Opening> repeated(Set<Opening> once, int min, int max) {
    int copies = Math.max(1, Math.min(min, LONG_ENOUGH));
    Set<Opening> openings = once;
    for (int i = 1; i < copies; i++) {
      openings = product(openings, once);
    }
    Set<Opening> all = new LinkedHashSet<>(max > copies ? cut(openings) : openings);
    if (min == 0) {
      all.addAll(NOTHING);
    }
    return all;
  }

  private static Set<Opening> product(Set<Opening> firsts, Set<Opening> seconds) {
    Set<Opening> joined = new LinkedHashSet<>();
    for (Opening first : firsts) {
      if (!first.whole() || first.text().length() >= LONG_ENOUGH) {
        joined.add(new Opening(first.text(), false));
      } else {
        for (Opening second : seconds) {
          joined.add(join(first.text(), second.text(), second.whole()));
        }
      }
    }
    boolean affordable = joined.size() <= Math.max(MAX_PRODUCT, firsts.size() + seconds.size());
    return affordable ? joined : cut(firsts);
  }

  private static Opening join(String first, String second, boolean whole) {
    String text = first + second.substring(first.endsWith(" ") && second.startsWith(" ") ? 1 : 0);
    return text.length() <= WordIndex.MAX_WORD
        ? new Opening(text, whole)
        : new Opening(text.substring(0, WordIndex.MAX_WORD), false);
  }

  private static Set<Opening> cut(Set<Opening> openings) {
    Set<Opening> cut = new LinkedHashSet<>();
    openings.forEach(opening -> cut.add(new Opening(opening.text(), false)));
    return cut;
  }
}
