package dev.tollgate.match;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Derives each pattern's {@link Clue}, and collects the words that they name. It may drop a weak
 * clue from a sequence, but never a branch from a choice.
 */
final class Planner {
  private static final int CLUES_PER_SEQUENCE = 4;

  /** Hits per character of text, above which a word costs more to record than it saves. */
  private static final double TOO_COMMON = 0.03;

  /** The same, for the words of a clue that only backs up a rarer one. */
  private static final double TOO_WEAK = 0.01;

  private static final double RAREST = 1e-6;

  /** {@code frequency} is a guess at hits per character. It orders clues and decides no match. */
  private record Plan(Clue clue, double frequency) {}

  private record Placed(int place, Plan plan) {}

  private final List<String> words = new ArrayList<>();
  private final Map<String, Integer> ids = new HashMap<>();

  /** Null if the pattern can match without any useful literal. */
  @Nullable Clue plan(Node pattern) {
    Plan plan = best(pattern);
    return plan == null ? null : plan.clue();
  }

  /** The index of the words that these clues name; their ids are changed to that index's. */
  WordIndex index(List<Clue> clues) {
    Map<Integer, Integer> renumbered = new HashMap<>();
    List<String> used = new ArrayList<>();
    clues.forEach(clue -> renumber(clue, renumbered, used));
    return WordIndexBuilder.build(used);
  }

  private void renumber(Clue clue, Map<Integer, Integer> renumbered, List<String> used) {
    if (clue instanceof Clue.Words named) {
      int[] list = named.ids();
      for (int i = 0; i < list.length; i++) {
        if (list[i] >= WordIndex.BLOCKS) {
          if (renumbered.putIfAbsent(list[i], WordIndex.BLOCKS + used.size()) == null) {
            used.add(words.get(list[i] - WordIndex.BLOCKS));
          }
          list[i] = renumbered.getOrDefault(list[i], 0);
        }
      }
    } else {
      Clue[] parts = clue instanceof Clue.AnyOf any ? any.branches() : ((Clue.AllOf) clue).clues();
      for (Clue part : parts) {
        renumber(part, renumbered, used);
      }
    }
  }

  private @Nullable Plan best(Node node) {
    if (node instanceof Node.Sequence sequence) {
      return allOf(sequence);
    } else if (node instanceof Node.Choice choice) {
      return anyOf(choice);
    } else if (node instanceof Node.Repeat repeat) {
      return repeat.min() > 0 ? best(repeat.body()) : null;
    } else if (node instanceof Node.Look look) {
      return look.behind() || look.negated() ? null : best(look.body());
    }
    Plan spelt = words(Openings.of(node));
    return spelt == null && node instanceof Node.Run run && run.min() > 0 ? rare(run.set()) : spelt;
  }

  private @Nullable Plan anyOf(Node.Choice choice) {
    List<Clue> branches = new ArrayList<>();
    Ints plainWords = new Ints();
    double frequency = 0;
    for (Node branch : choice.branches()) {
      Plan plan = best(branch);
      if (plan == null) {
        return null;
      }
      frequency += plan.frequency();
      if (plan.clue() instanceof Clue.Words named) {
        plainWords.addAll(named.ids());
      } else {
        branches.add(plan.clue());
      }
    }
    if (plainWords.size() > 0) {
      branches.add(new Clue.Words(plainWords.toArray()));
    }
    return new Plan(
        branches.size() == 1 ? branches.get(0) : new Clue.AnyOf(branches.toArray(Clue[]::new)),
        frequency);
  }

  private @Nullable Plan allOf(Node.Sequence sequence) {
    Node[] items = sequence.items();
    List<Placed> found = new ArrayList<>();
    for (int place = 0; place < items.length; place++) {
      Node item = items[place];
      boolean reads = !(item instanceof Node.Anchor || item instanceof Node.Look);
      Plan onward = reads ? words(Openings.of(items, place)) : null;
      Plan alone = best(item);
      Plan plan =
          onward == null || (alone != null && alone.frequency() < onward.frequency() * 0.999)
              ? alone
              : onward;
      if (plan != null) {
        found.add(new Placed(place, plan));
      }
    }
    if (found.isEmpty()) {
      return null;
    }
    found.sort(Comparator.comparingDouble(placed -> placed.plan().frequency()));
    Placed rarest = found.get(0);
    found.subList(1, found.size()).removeIf(other -> other.plan().frequency() > TOO_WEAK);
    if (found.size() == 1 && rarest.place() == 0) {
      return rarest.plan();
    }
    List<Placed> kept = found.subList(0, Math.min(found.size(), CLUES_PER_SEQUENCE));
    Clue clue =
        new Clue.AllOf(
            sequence,
            kept.stream().mapToInt(Placed::place).toArray(),
            kept.stream().map(placed -> placed.plan().clue()).toArray(Clue[]::new));
    // Each further clue makes it less likely that the pattern has to be run at all.
    return new Plan(clue, rarest.plan().frequency() / kept.size());
  }

  private @Nullable Plan words(Set<Openings.Opening> openings) {
    Set<String> sorted = new TreeSet<>();
    openings.forEach(opening -> sorted.add(opening.text()));
    List<String> shortest = new ArrayList<>();
    double frequency = 0;
    for (String text : sorted) {
      if (shortest.isEmpty() || !text.startsWith(shortest.get(shortest.size() - 1))) {
        // Where a run of white space begins is not recorded, so no word may start with one.
        if (text.startsWith(" ") || frequency(text) > TOO_COMMON) {
          return null;
        }
        shortest.add(text);
        frequency += frequency(text);
      }
    }
    return new Plan(new Clue.Words(shortest.stream().mapToInt(this::id).toArray()), frequency);
  }

  /** For a large class: its ASCII members one by one, and the others by their block. */
  private @Nullable Plan rare(CharSet set) {
    Set<Openings.Opening> ascii = new HashSet<>();
    for (int member : set.between(0, 127).members()) {
      ascii.add(new Openings.Opening(WordIndex.spell((char) member), true));
    }
    Plan plan = words(ascii);
    if (plan == null) {
      return null;
    }
    BitSet blocks = new BitSet();
    for (int member : set.between(128, CharSet.MAX_UNIT).members()) {
      blocks.set(WordIndex.block(LetterCase.canonical((char) member)));
    }
    Ints all = new Ints();
    all.addAll(((Clue.Words) plan.clue()).ids());
    all.addAll(blocks.stream().toArray());
    return new Plan(new Clue.Words(all.toArray()), plan.frequency() + blocks.cardinality() * 1e-4);
  }

  private int id(String word) {
    return ids.computeIfAbsent(
        word,
        added -> {
          words.add(added);
          return WordIndex.BLOCKS + words.size() - 1;
        });
  }

  private static double frequency(String word) {
    double frequency = 1;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c == ' ') {
        frequency *= 0.4;
      } else if (c < ' ' || c > '~') {
        frequency *= 0.002;
      } else if (Character.isLetterOrDigit(c)) {
        frequency *= i == 0 ? 0.05 : 0.25;
      } else {
        frequency *= i == 0 ? 0.01 : 0.1;
      }
    }
    return frequency + RAREST;
  }
}
