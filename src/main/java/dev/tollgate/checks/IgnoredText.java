package dev.tollgate.checks;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.tollgate.atr.Evidence;
import dev.tollgate.config.Setting;
import dev.tollgate.match.Span;
import dev.tollgate.work.Deadline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The stretches of one part's texts that a control's {@code ignore} patterns vouch for. */
final class IgnoredText {
  private final List<Pattern> patterns;
  private final Deadline deadline;

  /** For each text, and then each pattern: where its matches start and end. */
  private final Map<String, List<NavigableMap<Integer, Integer>>> matches = new HashMap<>();

  IgnoredText(List<Pattern> patterns, Deadline deadline) {
    this.patterns = patterns;
    this.deadline = deadline;
  }

  /** Each item is a regular expression, with or without the {@code re:} of other patterns. */
  static List<Pattern> compile(Setting ignore) {
    List<Pattern> patterns = new ArrayList<>();
    for (Setting item : ignore.oneOrMore()) {
      String text = item.text();
      try {
        patterns.add(
            Pattern.compile(
                text.startsWith("re:") ? text.substring(3) : text, Pattern.CASE_INSENSITIVE));
      } catch (PatternSyntaxException e) {
        throw item.error("This is not a regular expression: " + e.getDescription() + ".");
      }
    }
    return List.copyOf(patterns);
  }

  /** The first match that is not wholly inside ignored text; one such is enough to act on. */
  @Nullable Span firstOutside(Evidence evidence) {
    Span span = evidence.span();
    while (span != null && !patterns.isEmpty() && covers(evidence.text(), span)) {
      span = evidence.match().firstFrom(span.start() + 1);
    }
    return span;
  }

  private boolean covers(String text, Span span) {
    for (NavigableMap<Integer, Integer> found : matches.computeIfAbsent(text, this::find)) {
      Map.Entry<Integer, Integer> before = found.floorEntry(span.start());
      if (before != null && before.getValue() >= span.end() && span.length() > 0) {
        return true;
      }
    }
    return false;
  }

  private List<NavigableMap<Integer, Integer>> find(String text) {
    List<NavigableMap<Integer, Integer>> all = new ArrayList<>();
    for (Pattern pattern : patterns) {
      NavigableMap<Integer, Integer> found = new TreeMap<>();
      for (Matcher matcher = pattern.matcher(text); matcher.find(); deadline.check()) {
        found.put(matcher.start(), matcher.end());
      }
      all.add(found);
    }
    return all;
  }
}
