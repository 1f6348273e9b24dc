package dev.tollgate.match;

import static dev.tollgate.match.WordIndex.BASE;
import static dev.tollgate.match.WordIndex.CELLS;
import static dev.tollgate.match.WordIndex.PARENT;
import static dev.tollgate.match.WordIndex.SUFFIX;
import static dev.tollgate.match.WordIndex.WORD;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;

/** Lays out a {@link WordIndex} breadth first, which keeps the busy states close together. */
final class WordIndexBuilder {
  /**
   * How far behind the last slot a gap is still searched for; older gaps fit only lone children.
   */
  private static final int SEARCH_WINDOW = 2048;

  private static final class Trie {
    final NavigableMap<Integer, Trie> children = new TreeMap<>();
    int word;
    int state;
  }

  private final Map<Character, Integer> symbols = new HashMap<>(Map.of(' ', WordIndex.SPACE));
  private final BitSet taken = new BitSet();
  private int[] states = new int[0];
  private int firstGap;

  private WordIndexBuilder() {}

  /** The word at place {@code i} gets the id {@code BLOCKS + i}. */
  static WordIndex build(List<String> words) {
    return new WordIndexBuilder().layOut(words);
  }

  private WordIndex layOut(List<String> words) {
    Trie root = trie(words);
    int[] entries = new int[WordIndex.BLOCKS + words.size()];
    take(0);
    Queue<Trie> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Trie parent = waiting.remove();
      int base = parent.children.isEmpty() ? 0 : room(parent.children);
      states[parent.state + BASE] = base;
      parent.children.forEach(
          (symbol, child) -> {
            child.state = base + symbol;
            take(child.state);
            int suffix =
                parent == root ? 0 : WordIndex.next(states, states[parent.state + SUFFIX], symbol);
            int shorter = states[suffix + WORD];
            states[child.state + PARENT] = parent.state;
            states[child.state + SUFFIX] = suffix;
            states[child.state + WORD] = child.word == 0 ? shorter : child.word;
            if (child.word != 0) {
              int length = words.get(child.word - WordIndex.BLOCKS).length();
              entries[child.word] = WordIndex.wordEntry(shorter, length);
            }
            waiting.add(child);
          });
    }
    Ints alphabet = new Ints();
    new TreeMap<>(symbols).forEach((unit, symbol) -> alphabet.add(unit, symbol));
    return new WordIndex(
        Arrays.copyOf(states, taken.length() * CELLS + margin()), alphabet.toArray(), entries);
  }

  private Trie trie(List<String> words) {
    // ASCII gets the low symbols, so that most states' children lie close together.
    words.stream()
        .flatMapToInt(String::chars)
        .distinct()
        .sorted()
        .forEach(unit -> symbols.putIfAbsent((char) unit, (symbols.size() + 1) * CELLS));
    Trie root = new Trie();
    for (int i = 0; i < words.size(); i++) {
      Trie node = root;
      for (int at = 0; at < words.get(i).length(); at++) {
        int symbol = symbols.getOrDefault(words.get(i).charAt(at), 0);
        node = node.children.computeIfAbsent(symbol, unused -> new Trie());
      }
      node.word = WordIndex.BLOCKS + i;
    }
    return root;
  }

  /** A base at which all of these children find a free slot. */
  private int room(NavigableMap<Integer, Trie> children) {
    int lowest = children.firstKey() / CELLS;
    firstGap = taken.nextClearBit(Math.max(firstGap, taken.length() - SEARCH_WINDOW));
    for (int slot = taken.nextClearBit(Math.max(firstGap, lowest));
        ;
        slot = taken.nextClearBit(slot + 1)) {
      int base = slot - lowest;
      if (fits(children, base)) {
        return base * CELLS;
      }
    }
  }

  private boolean fits(NavigableMap<Integer, Trie> children, int base) {
    for (int symbol : children.keySet()) {
      if (taken.get(base + symbol / CELLS)) {
        return false;
      }
    }
    return true;
  }

  private void take(int state) {
    taken.set(state / CELLS);
    int had = states.length;
    if (state + CELLS + margin() > had) {
      states = Arrays.copyOf(states, 2 * (state + CELLS + margin()));
      for (int free = had; free < states.length; free += CELLS) {
        states[free + PARENT] = -1;
      }
    }
  }

  /** Room past the last state, so that looking for a child needs no test of the bounds. */
  private int margin() {
    return (symbols.size() + 1) * CELLS;
  }
}
