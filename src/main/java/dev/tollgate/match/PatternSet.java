package dev.tollgate.match;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Many patterns, prepared to be searched for together. Safe to share between threads. */
public final class PatternSet {
  /** A pattern and its clue; one without a clue is run on every text. */
  record Entry(Regex regex, @Nullable Clue clue) {}

  private record Scratch(Hits hits, Positions positions, BitSet candidates) {}

  private final List<Entry> entries;
  private final WordIndex index;
  private final Triggers triggers;
  private final Queue<Scratch> idle = new ConcurrentLinkedQueue<>();

  PatternSet(List<Entry> entries, WordIndex index) {
    this.entries = List.copyOf(entries);
    this.index = index;
    this.triggers = new Triggers(entries, index.words.length);
  }

  public static PatternSet of(List<Regex> patterns) {
    Planner planner = new Planner();
    List<Entry> entries = new ArrayList<>();
    for (Regex pattern : patterns) {
      entries.add(new Entry(pattern, planner.plan(pattern.linear)));
    }
    return new PatternSet(
        entries,
        planner.index(entries.stream().map(Entry::clue).filter(Objects::nonNull).toList()));
  }

  /** Reads what {@link #writeTo} wrote, with no parsing or planning. */
  public static PatternSet readFrom(DataInputStream in) throws IOException {
    return PatternSetReader.read(in);
  }

  public void writeTo(DataOutputStream out) throws IOException {
    PatternSetWriter.write(entries, index, out);
  }

  public int size() {
    return entries.size();
  }

  public Regex get(int pattern) {
    return entries.get(pattern).regex();
  }

  /**
   * Finds which of the wanted patterns match, in the order of the set.
   *
   * @throws Budget.Spent if the search could not be finished
   */
  public List<Match> search(String text, BitSet wanted, Budget budget, Set<Shortcut> shortcuts) {
    Scratch scratch = idle.poll();
    if (scratch == null) {
      scratch = new Scratch(new Hits(index.words.length), new Positions(), new BitSet());
    }
    List<Match> matches = search(new Subject(text), wanted, budget, shortcuts, scratch);
    scratch.hits().reset(0);
    scratch.positions().reset();
    idle.add(scratch);
    return matches;
  }

  private List<Match> search(
      Subject subject, BitSet wanted, Budget budget, Set<Shortcut> shortcuts, Scratch scratch) {
    Hits hits = scratch.hits();
    hits.reset(subject.length());
    index.scan(subject.units(true), hits, budget);
    boolean prefilter = shortcuts.contains(Shortcut.PREFILTER);
    boolean echoes = shortcuts.contains(Shortcut.ECHOES);
    boolean anchoring = shortcuts.contains(Shortcut.ANCHORING);
    boolean sweeping = shortcuts.contains(Shortcut.SWEEP);
    BitSet candidates = wanted;
    if (prefilter) {
      candidates = scratch.candidates();
      triggers.collect(hits, candidates);
      candidates.and(wanted);
    }
    Sweep sweep = new Sweep(scratch.positions(), subject, budget);
    List<Match> matches = new ArrayList<>();
    for (int id = candidates.nextSetBit(0); id >= 0; id = candidates.nextSetBit(id + 1)) {
      Regex regex = entries.get(id).regex();
      Clue clue = entries.get(id).clue();
      boolean possible = clue == null || hits.has(clue);
      if ((possible || !prefilter) && (!echoes || subject.hasEchoes(regex.echoes))) {
        Sweep.Lead lead = clue != null && anchoring && possible ? new Sweep.Lead(clue, hits) : null;
        int[] starts = sweeping ? sweep.starts(regex, lead) : tryEachStart(regex, subject, budget);
        Match match = Match.confirm(id, regex, subject, starts, budget);
        if (match != null) {
          matches.add(match);
        }
      }
    }
    return matches;
  }

  private static int[] tryEachStart(Regex regex, Subject subject, Budget budget) {
    Backtracker plain = new Backtracker(subject, regex.caseBlind, budget);
    Positions starts = new Positions();
    for (int start = 0; start <= subject.length(); start++) {
      Node pattern = regex.exact != null ? regex.exact : regex.linear;
      if (plain.end(pattern, start) != Backtracker.NO_MATCH) {
        starts.add(0, start, start);
      }
    }
    return Arrays.copyOf(starts.items, starts.top);
  }
}
