package dev.tollgate.mask;

import dev.tollgate.sensitive.Hit;
import dev.tollgate.sensitive.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds values again where nothing beside them says what they are. */
final class KnownValues implements Finder {
  /** As many units as fit a long, which is the key of the first look-up. */
  static final int MIN_LENGTH = 4;

  private final Map<Long, NavigableMap<String, Kind>> byOpening = new HashMap<>();

  /** Which last units of an opening there are, modulo 64; it spares most look-ups. */
  private long lastUnits;

  private int longest;

  void add(String value, Kind kind) {
    if (value.length() >= MIN_LENGTH) {
      long opening = 0;
      for (int i = 0; i < MIN_LENGTH; i++) {
        opening = opening << Character.SIZE | value.charAt(i);
      }
      lastUnits |= 1L << value.charAt(MIN_LENGTH - 1);
      byOpening.computeIfAbsent(opening, key -> new TreeMap<>()).putIfAbsent(value, kind);
      longest = Math.max(longest, value.length());
    }
  }

  int longest() {
    return longest;
  }

  @Override
  public void find(String text, String name, Consumer<Hit> found) {
    long opening = 0;
    int covered = 0;
    for (int i = 0; i < text.length() && longest > 0; i++) {
      opening = opening << Character.SIZE | text.charAt(i);
      int start = i + 1 - MIN_LENGTH;
      NavigableMap<String, Kind> values =
          start < covered || (lastUnits >>> text.charAt(i) & 1) == 0
              ? null
              : byOpening.get(opening);
      Map.Entry<String, Kind> value = values == null ? null : longestAt(values, text, start);
      if (value != null) {
        covered = start + value.getKey().length();
        found.accept(new Hit(value.getValue(), start, covered));
      }
    }
  }

  /** The greatest value not above the text is its longest prefix, or shares that prefix with it. */
  private Map.@Nullable Entry<String, Kind> longestAt(
      NavigableMap<String, Kind> values, String text, int start) {
    if (values.size() == 1) {
      return text.startsWith(values.firstKey(), start) ? values.firstEntry() : null;
    }
    String ahead = text.substring(start, Math.min(text.length(), start + longest));
    Map.Entry<String, Kind> below = values.floorEntry(ahead);
    while (below != null && !ahead.startsWith(below.getKey())) {
      int shared = 0;
      while (below.getKey().charAt(shared) == ahead.charAt(shared)) {
        shared++;
      }
      below = values.floorEntry(ahead.substring(0, shared));
    }
    return below;
  }
}
