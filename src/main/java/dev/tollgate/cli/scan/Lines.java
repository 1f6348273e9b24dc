package dev.tollgate.cli.scan;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tollgate.decision.Finding;
import dev.tollgate.event.Json;
import dev.tollgate.text.Folding;
import dev.tollgate.text.Views;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out the line, counted from 1, on which a finding begins. */
final class Lines {
  /** What an excerpt may have that the text lacks: a mask's label, or a closing ellipsis. */
  private static final Pattern ADDED = Pattern.compile("\\[[^\\[\\]]*\\]|<[^<>]*>|…$");

  private Lines() {}

  /** The line of the value, or of the nearest value around it if the pointer was masked. */
  static int ofPointer(String json, String pointer) {
    int line = 1;
    try (JsonParser parser = Json.parser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() || token.isStructStart()) {
          String here = parser.getParsingContext().pathAsPointer().toString();
          if (pointer.equals(here)) {
            return parser.currentTokenLocation().getLineNr();
          }
          if (pointer.startsWith(here + "/")) {
            line = parser.currentTokenLocation().getLineNr();
          } else {
            parser.skipChildren();
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line;
  }

  static @Nullable Integer of(String text, Finding finding) {
    Integer start = finding.start();
    if (start != null) {
      return lineAt(text, text.offsetByCodePoints(0, start));
    }
    boolean decoded = finding.via() != null;
    List<String> whole = List.of(finding.excerpt().strip());
    Integer line = search(text, whole, decoded);
    if (line != null) {
      return line;
    }
    List<String> pieces =
        ADDED.splitAsStream(finding.excerpt()).filter(piece -> !piece.isBlank()).toList();
    return pieces.isEmpty() ? null : search(text, pieces, decoded);
  }

  /**
   * Narrows the text to the first run of lines that still shows the excerpt, which needs no map
   * back from a folded or decoded reading.
   */
  private static @Nullable Integer search(String text, List<String> pieces, boolean decoded) {
    if (!shows(text, pieces, decoded)) {
      return null;
    }
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int i = 0; i < text.length(); i++) {
      if (endsLine(text, i) || i == text.length() - 1) {
        starts.add(i + 1);
      }
    }
    int last =
        first(starts.size() - 1, n -> shows(text.substring(0, starts.get(n)), pieces, decoded));
    int end = starts.get(last);
    return first(last, n -> !shows(text.substring(starts.get(n), end), pieces, decoded));
  }

  /** The least of 1..most for which the test holds, given that it holds from there on. */
  private static int first(int most, IntPredicate holds) {
    int low = 1;
    int high = most;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static boolean shows(String text, List<String> pieces, boolean decoded) {
    List<String> readings = new ArrayList<>(List.of(text));
    if (decoded) {
      Views.forEach(text, false, view -> readings.add(view.text()));
    }
    return readings.stream()
        .anyMatch(reading -> has(reading, pieces) || has(Folding.fold(reading), pieces));
  }

  private static boolean has(String text, List<String> pieces) {
    int from = 0;
    for (String piece : pieces) {
      int at = text.indexOf(piece, from);
      if (at < 0) {
        return false;
      }
      from = at + piece.length();
    }
    return true;
  }

  private static int lineAt(String text, int offset) {
    int line = 1;
    for (int i = 0; i < offset; i++) {
      line += endsLine(text, i) ? 1 : 0;
    }
    return line;
  }

  private static boolean endsLine(String text, int at) {
    return text.charAt(at) == '\n' || (text.charAt(at) == '\r' && !text.startsWith("\n", at + 1));
  }
}
